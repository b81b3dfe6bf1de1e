-- The equation of the four effects is in int_change_effects.
-- depends_on: {{ ref('int_findings') }}
with risks as ({{ names_of('risk') }}),

risk_levels as ({{ levels_of('risk') }})

select
    totals.location,
    first_totals.year as from_year,
    totals.year as to_year,
    totals.sex,
    totals.age,
    totals.age_start,
    {{ public_age_end('totals.age_end') }} as age_end,
    risks.name as risk,
    totals.cause,
    totals.measure,
    totals.is_remainder,
    {{ public_levels('totals') }},
    risk_levels.level as risk_level,
    earlier.attributable as from_attributable,
    later.attributable as to_attributable,
    {%- for effect in change_effects() %}
        effects.{{ effect }},
        intervals.{{ effect }}_lower,
        intervals.{{ effect }}_upper,
    {%- endfor %}
    effects.change,
    intervals.change_lower,
    intervals.change_upper
from {{ ref('int_change_effects') }} as effects
inner join {{ ref('int_change_intervals') }} as intervals on effects.change_id = intervals.change_id
inner join {{ ref('int_totals') }} as first_totals on effects.from_total_id = first_totals.total_id
inner join {{ ref('int_totals') }} as totals on effects.to_total_id = totals.total_id
{%- for name, end in [('earlier', 'from'), ('later', 'to')] %}
    inner join {{ ref('int_attributable_totals') }} as {{ name }}
        on
            effects.summed_quantity_id = {{ name }}.summed_quantity_id
            and effects.{{ end }}_total_id = {{ name }}.total_id
{%- endfor %}
inner join {{ ref('int_summed_quantities') }} as quantities
    on effects.summed_quantity_id = quantities.summed_quantity_id and quantities.kind = 'mean'
inner join risks on quantities.risk_key = risks.name_key
left join risk_levels on risks.name = risk_levels.name
order by risks.name, effects.from_total_id, effects.to_total_id
