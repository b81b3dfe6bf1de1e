with counts as (
    select * from {{ ref('int_counts') }}
),

unusable as (
    select
        counts.*,
        verdicts.verdict,
        {{ age_label('counts.age_start', 'counts.age_end') }} as age
    from counts
    inner join {{ ref('int_unusable_counts') }} as verdicts on counts.count_id = verdicts.count_id
),

ambiguous_bands as (
    select
        {{ finding('error', 'overlapping_bands', 'input') }},
        format(
            '{}, columns age_start and age_end: the bands {} overlap, and no set of bands covers '
            || 'the same ages without overlap. Make the bands meet; the end is excluded, so 45-49 '
            || 'is 45 to 50.', {{ first_origin('unusable') }}, {{ some_of('age') }}
        ) as message
    from unusable
    where verdict = 'ambiguous'
    group by input
),

redundant_bands as (
    select
        {{ finding('info', 'redundant_bands', 'input') }},
        format(
            '{}: the bands {} overlap others and are not used. Finer bands cover the same ages.',
            {{ first_origin('unusable') }}, {{ some_of('age') }}
        ) as message
    from unusable
    where verdict = 'redundant'
    group by input
),

totals as (
    select
        counts.*,
        remainders.verdict,
        remainders.value as difference,
        abs(remainders.value) > if(remainders.is_whole, 0, 0.01 * counts.value) as is_doubtful
    from counts
    inner join {{ ref('int_count_remainders') }} as remainders
        on counts.count_id = remainders.count_id
),

exceeded as (
    select
        totals.input,
        totals.row_id,
        totals.origin,
        totals.measure,
        totals.value,
        totals.difference,
        arg_min(parts.origin, parts.row_id) as part_origin,
        lower(totals.measure) = 'prevalence' and bool_or('cause' in nesting.finer_by) as is_comorbid
    from totals
    inner join {{ ref('int_count_nesting') }} as nesting on totals.count_id = nesting.total_id
    inner join counts as parts on nesting.part_id = parts.count_id
    where totals.verdict = 'exceeded'
    group by
        totals.input, totals.row_id, totals.origin, totals.measure, totals.value, totals.difference
),

parts_exceed_total as (
    select
        {{ finding('error', 'parts_exceed_total', 'input') }},
        format(
            '{}, column value: {} is a total, but the {} rows inside it add to {}, '
            || 'starting at {}. Correct the counts. If one of those rows includes another, say so '
            || 'in causes or locations.', origin, {{ readable('value', 7) }}, measure,
            {{ readable('value - difference', 7) }}, part_origin
        ) as message,
        null as row_ids
    from exceeded
    where not is_comorbid
    union all
    select
        {{ finding('warning', 'cases_not_people', 'input') }},
        format(
            '{}: this prevalence is less than that of the causes inside it, since one person may '
            || 'have several. Their sum is used, so totals over causes count cases, not people. '
            || 'Report them as cases.', {{ first_origin('exceeded') }}
        ) as message,
        list(row_id) as row_ids
    from exceeded
    where is_comorbid
    group by input
),

totals_explained as (
    select
        if(is_doubtful, 'warning', 'info') as severity,
        input,
        'total_beside_parts' as code,
        {{ first_origin('totals') }}
        || ': a total stands beside its parts and is not added to them.'
        || case
            when is_doubtful
                then format(
                    ' It differs from their sum, which is used, by up to {}. Unless the counts are '
                    || 'rounded, one of them is wrong: correct it.',
                    {{ readable('max(abs(difference))') }}
                )
            when max(abs(difference) / value) > 1e-9
                then format(
                    ' It differs from their sum by {} at most, which is taken as rounding.',
                    {{ readable('max(abs(difference))', 3) }}
                )
            else ''
        end as message,
        list(row_id) as row_ids
    from totals
    where verdict = 'explained' and value > 0 and not is_derived
    group by input, is_doubtful
),

certain_parts as (
    select nesting.total_id
    from {{ ref('int_count_nesting') }} as nesting
    inner join counts on nesting.part_id = counts.count_id
    group by nesting.total_id
    having not bool_or(counts.is_uncertain)
),

bounds_unused as (
    select
        {{ finding('warning', 'uncertainty_unused', 'input') }},
        format(
            '{}: this total is the sum of its parts, which state no uncertainty, so its own is not '
            || 'used. Give bounds or draws for the parts.', {{ first_origin('totals') }}
        ) as message,
        list(totals.row_id) as row_ids
    from totals
    semi join certain_parts on totals.count_id = certain_parts.total_id
    where totals.verdict = 'explained' and totals.is_uncertain and {{ takes_draws() }}
    group by input
)

{{ findings_from([
    'ambiguous_bands', 'redundant_bands', 'parts_exceed_total', 'totals_explained',
    'bounds_unused'
]) }}
