with series as (
    select * from {{ ref('int_series') }}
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
        and subtotals.sex != 'both (remainder)'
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

age_gaps as (
    select
        {{ finding('warning', 'ages_missing', "'burden'") }},
        format(
            'The burden of {} has no rows for {} in {}. Totals and age-standardised values count '
            || 'none there. Add rows of 0 if that is right.',
            series.cause,
            {{ some_of("gaps.sex || ', ' || " ~ age_label('gaps.age_start', 'gaps.age_end')) }},
            {{ some_of('series.location') }}
        ) as message
    from gaps
    inner join series on gaps.series_id = series.series_id
    group by series.cause
),

some_ages_only as (
    select
        {{ finding('warning', 'some_ages_only', "'burden'") }},
        format(
            'The burden of {} covers ages {} only. All ages and other totals count nothing outside '
            || 'them, and Age-standardized is for those ages alone. Add All causes rows, or zeros, '
            || 'to cover more.', {{ some_of('cause') }}, {{ age_label() }}
        ) as message
    from series
    where not (age_start = 0 and isinf(age_end))
    group by age_start, age_end
),

one_sex_only as (
    select
        {{ finding('warning', 'one_sex_only', "'burden'") }},
        format(
            'The burden of {} is all {}, so the totals for both sexes hold that sex alone.',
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

locations as ({{ names_of('location') }}),

children_left_out as (
    select
        {{ finding('warning', 'partial_total', "'burden'") }},
        format(
            'The totals for {} leave out {}, for which there is no burden of {}.',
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

{{ findings_from(['age_gaps', 'some_ages_only', 'one_sex_only', 'children_left_out']) }}
