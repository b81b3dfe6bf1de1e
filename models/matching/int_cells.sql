with burden_cells as (
    select distinct
        cell_id,
        location,
        location_key,
        year,
        sex,
        age,
        age_start,
        age_end,
        cause,
        cause_key,
        is_age_remainder,
        null::varchar as risk_key
    from {{ ref('int_burden_cells') }}
),

-- With no burden, each risk gets cells of its own: the finest strata of its inputs.
sets as (
    select *
    from {{ ref('int_input_sets') }}
    where
        not exists (select 1 from burden_cells)
        and not (select shard.has_burden_elsewhere from {{ ref('stg_shard') }} as shard)
),

locations as ({{ names_of('location') }}),

causes as ({{ names_of('cause') }}),

places as ({{ ancestors_of('location') }}),

effects as (
    select distinct
        input,
        risk_key,
        cause_key,
        location_key,
        year
    from sets
    where cause_key is not null
),

exposed as (
    select distinct
        risk_key,
        location_key,
        year
    from sets
    where input = 'exposure'
),

series as (
    {%- for narrower, wider in [('exposed', 'effects'), ('effects', 'exposed')] %}
        select
            effects.risk_key,
            effects.cause_key,
            {{ narrower }}.location_key,
            coalesce(exposed.year, effects.year) as year
        from {{ narrower }}
        inner join places on {{ narrower }}.location_key = places.name_key
        inner join {{ wider }}
            on
                {{ narrower }}.risk_key = {{ wider }}.risk_key
                and places.ancestor_key = {{ wider }}.location_key
        where effects.input = 'relative_risk' and (exposed.year = effects.year) is not false
        union
    {%- endfor %}
    select
        risk_key,
        cause_key,
        location_key,
        year
    from effects
    where input = 'direct_paf'
),

divisions as (
    select
        series.*,
        list_sort(list_distinct(flatten(list([sets.age_start, sets.age_end])))) as ages,
        case when bool_and(sets.sex = 'both') then ['both'] else ['male', 'female'] end as sexes
    from series
    inner join places on series.location_key = places.name_key
    inner join sets
        on
            series.risk_key = sets.risk_key
            and places.ancestor_key = sets.location_key
            and coalesce(sets.cause_key, series.cause_key) = series.cause_key
            and (sets.year is null or series.year = sets.year)
    group by series.risk_key, series.cause_key, series.location_key, series.year
),

bands as ({{ cell_parts_of('divisions') }}),

finest_strata as (
    select
        bands.*,
        locations.name as location,
        causes.name as cause,
        {{ age_label('bands.age_start', 'bands.age_end') }} as age,
        false as is_age_remainder
    from bands
    inner join locations on bands.location_key = locations.name_key
    inner join causes on bands.cause_key = causes.name_key
)

select * from burden_cells  -- noqa: AM07
union all by name
select
    *,
    row_number() over (order by risk_key, location, year, cause, sex, age_start) as cell_id
from finest_strata
