-- depends_on: {{ ref('int_findings') }}
-- Money and health in year t count as
--
--     value / (1 + discount_rate) ^ (t - start_year)
--
-- and the cost per DALY is (cost - savings) / DALYs averted, each of them discounted.
with levels as ({{ levels_of('location') }}),

counts as ({{ averted_by_term() }}),

flows as (
    select * from {{ ref('int_money_flows') }} where price is not null
),

priced_terms as (
    select
        * exclude (term_ids),  -- noqa: AM04
        unnest(term_ids) as term_id
    from flows
),

of_health as (
    select
        priced_terms.band_id,
        priced_terms.kind,
        counts.year,
        fsum(priced_terms.price * counts.averted) as amount
    from priced_terms
    inner join counts
        on
            priced_terms.term_id = counts.term_id
            and counts.year between priced_terms.first_year and priced_terms.last_year
    group by priced_terms.band_id, priced_terms.kind, counts.year
),

amounts as (
    select
        unnest(bands.location_ids) as location_id,
        of_health.kind,
        of_health.year - bands.start_year as years_on,
        of_health.amount
    from of_health
    inner join {{ ref('int_projected_bands') }} as bands on of_health.band_id = bands.band_id
    union all
    select
        location_id,
        kind,
        first_year - start_year as years_on,
        price as amount
    from flows
    where kind = 'cost'
),

discounted as (
    select
        amounts.location_id,
        {%- for name in ['cost', 'savings', 'valuation', 'dalys_averted'] %}
            fsum(amounts.amount / pow(1 + settings.discount_rate, amounts.years_on))
            filter (where amounts.kind = '{{ name }}') as {{ name }},
        {%- endfor %}
        fsum(amounts.amount) filter (where amounts.kind = 'dalys_averted')
            as undiscounted_dalys_averted
    from amounts
    cross join {{ ref('stg_settings') }} as settings
    group by amounts.location_id
),

judged as (
    select
        *,
        case when dalys_averted is not null then cost - coalesce(savings, 0) end as net_cost,
        valuation - net_cost as net_benefit,
        -- Less than this is the rounding of a scenario that changes nothing.
        sign(round(dalys_averted, 6)) as health,
        -- Elsewhere a lower ratio is not a better policy.
        case when net_cost >= 0 and health > 0 then net_cost / dalys_averted end as cost_per_daly,
        case sign(net_cost)
            when 1 then 'costs money' when 0 then 'costs nothing' when -1 then 'saves money'
        end || case health
            when 1 then ', gains health' when 0 then ', changes no health' else ', loses health'
        end as verdict
    from discounted
)

select
    places.scenario,
    places.location,
    {%- for name in [
        'cost', 'savings', 'valuation', 'dalys_averted', 'cost_per_daly', 'undiscounted_dalys_averted',
        'net_cost', 'net_benefit'
    ] %}
        judged.{{ name }},
        {%- for end in ['_lower', '_upper'] %}
            case when judged.{{ name }} is not null then draws.{{ name ~ end }} end
                as {{ name ~ end }},
        {%- endfor %}
    {%- endfor %}
    judged.verdict,
    case when judged.net_cost is not null then draws.probability_cost_effective end
        as probability_cost_effective,
    settings.cost_per_daly_threshold,
    settings.discount_rate,
    places.start_year,
    places.end_year,
    levels.level as location_level
from judged
inner join {{ ref('int_projected_places') }} as places on judged.location_id = places.location_id
inner join {{ ref('int_value_draws') }} as draws on judged.location_id = draws.location_id
left join levels on places.location = levels.name
cross join {{ ref('stg_settings') }} as settings
order by places.location_id
