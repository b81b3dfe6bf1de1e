{%- set others = [
    ('(' ~ categorical_pafs(ref('int_calculation_categories')) ~ ')', 'paf', 'true'),
    (ref('int_categorical_paf_draws'), 'own_paf', still_has('early')),
] -%}
{%- for other, paf, is_there in others %}
    select coalesce(central.calculation_id, other.calculation_id) as calculation_id
    from {{ ref('int_categorical_pafs') }} as central
    full join {{ other }} as other on central.calculation_id = other.calculation_id
    where
        {{ is_there }} and (
            (central.calculation_id is null) != (other.calculation_id is null)
            or {{ differs_beyond_rounding('central.paf', 'other.' ~ paf) }}
        )
    {% if not loop.last -%} union all {%- endif %}
{%- endfor %}
