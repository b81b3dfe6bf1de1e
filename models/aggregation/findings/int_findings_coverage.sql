with place_groups as ({{ summed_members('location') }}),

cause_groups as ({{ summed_members('cause') }}),

-- What a group lacks, its members lack.
series as (
    select each_series.* from {{ ref('int_series') }} as each_series
    anti join place_groups on each_series.location_key = place_groups.name_key
    anti join cause_groups on each_series.cause_key = cause_groups.name_key
),

subtotals as (
    select * from {{ ref('int_age_sex_subtotals') }}
),

sexes as (
    select distinct
        series.*,
        subtotals.sex
    from series
    inner join subtotals on series.series_id = subtotals.series_id
    where
        not series.has_stated_parent
        and not series.is_location_remainder
        and not ends_with(subtotals.sex, ' (remainder)')
),

listed as (
    select
        sexes.series_id,
        sexes.sex,
        subtotals.age_start,
        subtotals.age_end
    from sexes
    inner join subtotals
        on
            sexes.series_id = subtotals.series_id
            and ({{ sexes_overlap('sexes', 'subtotals') }} or subtotals.sex = 'both (remainder)')
),

gaps as ({{ uncovered_ages('sexes', 'listed', ['series_id', 'sex']) }}),

-- With a single cause, nothing shows that the gap's ages were counted at all.
alone as (
    select series_id from series
    qualify count_if(cause_key != 'all causes') over (partition by location, year, measure) = 1
),

-- A register lists no row where nobody died. A gap between two large counts is likelier a lost row.
judged as (
    select
        gaps.*,
        series.location,
        series.cause,
        gaps.sex || ', ' || {{ age_label('gaps.age_start', 'gaps.age_end') }} as stratum,
        (min(beside.burden) >= 10 and (count(beside.burden) > 1 or gaps.age_start >= 40)) is true
        or bool_and(alone.series_id is not null) as is_suspect
    from gaps
    inner join series on gaps.series_id = series.series_id
    left join subtotals as beside
        on
            gaps.series_id = beside.series_id
            and gaps.sex = beside.sex
            and (gaps.age_start = beside.age_end or gaps.age_end = beside.age_start)
    left join alone on gaps.series_id = alone.series_id
    group by gaps.series_id, gaps.sex, gaps.age_start, gaps.age_end, series.location, series.cause
),

age_gaps as (
    select
        if(is_suspect, 'warning', 'info') as severity,
        'burden' as input,
        'ages_missing' as code,
        format(
            'The burden of {} has no rows for {} in {}. Totals and age-standardised values count '
            || 'none there. Add the rows, with 0 if that is right.',
            {{ some_of('cause') }}, {{ some_of('stratum') }}, {{ some_of('location') }}
        ) as message
    from judged
    group by is_suspect, if(is_suspect, cause, null)
),

some_ages_only as (
    select
        {{ finding('warning', 'some_ages_only', "'burden'") }},
        format(
            'The burden covers only some ages for {}. All ages and other totals count nothing '
            || 'outside them, though their rates divide by the people of all ages if you give '
            || 'them. Age-standardized is for those ages alone. Add All causes rows, or zeros, to '
            || 'cover more.',
            {{ some_of("cause || ' (' || " ~ age_label() ~ " || ')'") }}
        ) as message
    from series
    where not (age_start = 0 and isinf(age_end))
    -- Deaths that stop short of the oldest ages are seldom zeros that were left out.
    group by isinf(age_end)
),

one_sex_only as (
    select
        {{ finding('warning', 'one_sex_only', "'burden'") }},
        format(
            'The burden of {} is all {}, so the totals for both sexes hold that sex alone, and '
            || 'any rate for both divides it by everyone. Add the other sex, or use its own rows.',
            {{ some_of("concat_ws(', ', location, year)") }}, only_sex
        ) as message
    from (
        select
            location,
            year,
            min(sex) as only_sex
        from {{ ref('int_burden_cells') }}
        group by location, year
        having count(distinct sex) = 1 and only_sex != 'both'
    ) as single_sex
    group by only_sex
),

beside_totals as ({{ gaps_beside_totals() }}),

locations as ({{ names_of('location') }}),

children_left_out as (
    select
        {{ finding('warning', 'partial_total', "'burden'") }},
        format(
            'The totals for {} leave out {}, for which there is no burden of {}. Add it, or take '
            || 'those places out of locations.',
            parents.location, {{ some_of('locations.name') }},
            {{ some_of("concat_ws(', ', parents.cause, parents.measure, parents.year)") }}
        ) as message
    from series as parents
    inner join locations on parents.location_key = locations.parent_key
    anti join series as children
        on
            locations.name_key = children.location_key
            and {{ same_year('parents', 'children') }}
            and parents.cause = children.cause
            and parents.measure = children.measure
    anti join {{ ref('int_counts') }} as stated
        on
            parents.location_key = stated.location_key
            and {{ same_year('parents', 'stated') }}
            and parents.cause_key = stated.cause_key
            and parents.measure = stated.measure
    anti join series as remainders
        on
            remainders.is_location_remainder
            and parents.location_key = remainders.location_key
            and {{ same_year('parents', 'remainders') }}
            and parents.cause = remainders.cause
            and parents.measure = remainders.measure
    where not parents.is_location_remainder and not parents.is_cause_remainder
    group by parents.location
)

{{ findings_from([
    'age_gaps', 'some_ages_only', 'one_sex_only', 'beside_totals', 'children_left_out'
]) }}
