{#- One draw of these serves every place, year, sex and age. -#}
{%- set shared = "('relative_risk', 'absolute_risk', 'tmrel', 'scenarios')" -%}

with categories_with_effect as (
    select distinct
        risk_key,
        category_key
    from {{ ref('int_risk_inputs') }}
    where input = 'relative_risk' and value != 1
),

quantities as not materialized (
    select * from {{ ref('int_risk_inputs') }}  -- noqa: AM07
    union all by name
    select * from {{ ref('stg_burden') }}
    union all by name
    select * from {{ ref('stg_input_rows') }}
    where
        input in (
            'mediation', 'cause_deaths', 'sequela_prevalence', 'disability_weights', 'absolute_risk'
        )
),

stated as not materialized (
    select
        quantities.*,
        borrowed.lent_cause_key,
        coalesce(copies.drawn_with, quantities.location_key) as drawn_place,
        if(quantities.is_share, coalesce(quantities.set_id, quantities.beside_set_id), null)
            as share_set_id,
        quantities.kind = 'category' and categories_with_effect.risk_key is null
            as is_without_effect,
        -- A fitted curve's se is negative where the curve falls as its beta rises.
        quantities.given_draws is null
        and not coalesce(quantities.lower < quantities.upper, quantities.se != 0, false) as is_fixed
    from quantities
    left join {{ ref('int_borrowed_risks') }} as borrowed on quantities.row_id = borrowed.row_id
    left join {{ ref('stg_input_rows') }} as copies
        on quantities.row_id = copies.row_id and copies.drawn_with is not null
    left join categories_with_effect
        on
            quantities.risk_key = categories_with_effect.risk_key
            and quantities.category_key = categories_with_effect.category_key
),

streamed as not materialized (
    select
        *,
        -- Rows with the same stream rise and fall together; see "Uncertainty" in docs/methods.md.
        concat_ws(
            chr(31), input,
            -- A relative risk moves with the one that it is borrowed or copied from.
            case when input != 'relative_risk' or mediator_key is null then risk_key end,
            mediator_key, coalesce(library_cause_key, lent_cause_key, cause_key), sequela_key,
            case when share_set_id is not null then coalesce(category_key, level::varchar) end,
            if(input = 'scenarios', concat_ws(chr(31), scenario_key, change, category_key), null)
        ) as stream
    from stated
),

-- One year needs no draws of its own. A scenario's exposure need not repeat that year.
of_one_year as (
    select stream
    from streamed
    group by stream
    having min(year) = max(year) and bool_and(year is not null or scenario_key is not null)
),

-- A share with no uncertainty of its own still moves when the others of its population do.
moving_sets as (
    select distinct share_set_id from streamed where not is_fixed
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
    case
        when input in {{ shared }} then null
        when (select min(dated.year) = max(dated.year) from quantities as dated) then null
        when stream in (select of_one_year.stream from of_one_year) then null
        else year
    end::integer::varchar as year_stream,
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
