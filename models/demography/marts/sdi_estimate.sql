-- depends_on: {{ ref('int_findings') }}
with sdi as (
    select * from {{ ref('int_sdi') }}
),

names as ({{ names_of('location') }}),

holders as (
    select ancestors.ancestor_key as location_key
    from ({{ ancestors_of('location') }}) as ancestors
    semi join sdi on ancestors.name_key = sdi.location_key
    where ancestors.distance > 0
),

people as (
    select * from {{ ref('int_stated_people') }}
    where location_key in (select sdi.location_key from sdi)
),

everyone (age_start, age_end) as (
    values (0, 'infinity'::double)
),

totals as ({{ population_in_bands('people', 'everyone') }}),

ranked as (
    select sdi.*
    from sdi
    anti join holders on sdi.location_key = holders.location_key
    qualify sdi.year = arg_min(sdi.year, (abs(sdi.year - 2021), sdi.year)) over ()
),

-- GBD's cut-offs are those of 2021, among countries of a million people or more.
cutoffs as (
    select
        coalesce(
            {%- for filter in ['coalesce(totals.value >= 1e6, true)', 'true'] %}
                if(
                    count(*) filter (where {{ filter }}) >= 5,
                    quantile_cont(ranked.sdi, [0.2, 0.4, 0.6, 0.8]) filter (where {{ filter }}),
                    null
                ){{ ',' if not loop.last }}
            {%- endfor %}
        ) as cuts
    from ranked
    left join totals
        on
            ranked.location_key = totals.location_key
            and ranked.year = totals.year
            and totals.sex = 'both'
)

select
    names.name as location,
    sdi.year,
    sdi.sdi,
    (1 + len(list_filter(cutoffs.cuts, lambda cut: cut < sdi.sdi)))::integer  -- noqa: RF02
        as quintile,
    sdi.is_forecast,
    sdi.source,
    parts.value as computed_sdi,
    parts.fertility_index,
    parts.education_index,
    parts.income_index,
    parts.fertility_under_25,
    parts.education,
    parts.lag_distributed_income
from sdi
inner join names on sdi.location_key = names.name_key
cross join cutoffs
left join {{ ref('int_sdi_parts') }} as parts
    on sdi.location_key = parts.location_key and sdi.year = parts.year
order by names.name, sdi.year
