with weights as (
    select * from {{ ref('int_fitted_weights') }}
),

measured as (
    select distinct
        people.input,
        measures.measure
    from {{ ref('int_person_measures') }} as measures
    inner join {{ ref('int_people') }} as people on measures.row_id = people.row_id
    where
        measures.reason is null
        and measures.measure not in ('bmi', 'early_feeding', 'late_feeding')
),

fits as (
    select
        measured.input,
        weights.measure,
        weights.people,
        weights.surveys,
        weights.worst_threshold,
        weights.observed_share,
        weights.fitted_share,
        string_agg(
            format('{} {:.3f}', weights.family, weights.weight), ', ' order by weights.family
        ) as families
    from weights
    inner join measured on weights.measure = measured.measure
    group by all
),

fitted as (
    select
        {{ finding('info', 'shape_fitted', 'input') }},
        format(
            'The shape of {} is fitted to {:,.0f} people in {} survey(s): {}.',
            measure, people, surveys, families
        ) as message
    from fits
),

missed as (
    select
        {{ finding('warning', 'shape_fits_poorly', 'input') }},
        format(
            'The shape fitted to {} puts {:.2f}% of people below {:g}, where the surveys have '
            || '{:.2f}%. No mixture of the families follows this tail, so shares that are worked '
            || 'out from the shape are unreliable there.',
            measure, 100 * fitted_share, worst_threshold, 100 * observed_share
        ) as message
    from fits
    where
        greatest(fitted_share, observed_share) > 2 * least(fitted_share, observed_share)
        and people * abs(fitted_share - observed_share) >= 20
),

unfitted as (
    select
        {{ finding('info', 'shape_not_fitted', 'measured.input') }},
        format(
            'No shape is fitted to {}. That takes 2,000 people, in surveys of 200 or more whose '
            || 'mean and SD are plausible.', {{ some_of('measured.measure') }}
        ) as message
    from measured
    anti join weights on measured.measure = weights.measure
    group by measured.input
)

{{ findings_from(['fitted', 'missed', 'unfitted']) }}
