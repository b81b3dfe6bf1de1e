{#- One draw of these serves every place, year, sex and age. -#}
{%- set shared = "('relative_risk', 'absolute_risk', 'tmrel', 'scenarios')" -%}

with quantities as not materialized ({{ streamed_quantities() }}),

streamed as not materialized (
    select
        quantities.*,
        streams.is_of_one_year,
        coalesce(copies.drawn_with, quantities.location_key) as drawn_place,
        quantities.kind = 'category'
        and list_contains(streams.categories_with_effect, quantities.category_key) is not true
            as is_without_effect,
        -- A fitted curve's se is negative where the curve falls as its beta rises.
        quantities.given_draws is null
        and not coalesce(quantities.lower < quantities.upper, quantities.se != 0, false) as is_fixed
    from quantities
    inner join {{ ref('int_streams') }} as streams on quantities.stream = streams.stream
    left join {{ ref('stg_input_rows') }} as copies
        on quantities.row_id = copies.row_id and copies.drawn_with is not null
),

-- A share with no uncertainty of its own still moves when the others of its population do.
moving_sets as (
    select distinct share_set_id from streamed where is_share and not is_fixed
)

select
    row_id,
    origin,
    input,
    location_key,
    year::integer as year,
    stream,
    {%- for name, value in [
        ('location', 'drawn_place'), ('sex', 'sex'), ('age', "age_start || '-' || age_end")
    ] %}
        if(input in {{ shared }}, null, {{ value }})
            as {{ name }}_stream,
    {%- endfor %}
    if(input in {{ shared }} or is_of_one_year, null, year)::integer::varchar as year_stream,
    case
        when input in ('burden', 'cause_deaths') then 'count'
        when input = 'relative_risk' then 'ratio'
        when input = 'tmrel' then 'uniform'
        when input = 'direct_paf' then 'fraction'
        when share_set_id is not null or change = 'move' then 'share'
        when change = 'scale' then 'count'
        when change = 'shift' then 'real'
        when input in ('mediation', 'sequela_prevalence', 'disability_weights') then 'share'
        when input = 'absolute_risk' then 'share'
        -- These families need a mean above 0 in every draw.
        when
            family not in ('normal', 'gumbel', 'mirrored_gumbel')
            and coalesce(lower, value) > 0
            then 'ratio'
        when lower >= 0 then 'count'
        else 'real'
    end as scale,
    share_set_id,
    value,
    lower,
    upper,
    se,
    given_draws,
    is_fixed,
    is_fitted is true as is_fitted,
    case when is_without_effect then 2 when is_fixed then 1 else 0 end as readiness_to_yield
from streamed
where not is_fixed or share_set_id in (select moving_sets.share_set_id from moving_sets)
