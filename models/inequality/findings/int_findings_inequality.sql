with terms as (
    select * from {{ ref('int_inequality_terms') }} where is_first is not null
),

ranked as (
    select * from {{ ref('int_groups') }} where rank is not null
),

ancestors as ({{ ancestors_of('location') }}),

names as (
    select distinct
        grouping,
        name
    from ranked
),

failed as (
    select distinct
        comparison_id,
        grouping_name,
        problem,
        age in ('All ages', 'Age-standardized') as is_of_all_ages,
        concat_ws(', ', year, sex, age, risk, cause, measure) as what
    from terms
    where problem is not null
),

-- The groups that keep a comparison from being made.
culprits as (
    select
        failed.*,
        names.name
    from failed
    inner join names on failed.grouping_name = names.grouping
    left join terms on failed.comparison_id = terms.comparison_id and names.name = terms.name
    where case failed.problem
        when 'group_missing' then terms.name is null
        when 'no_population' then isfinite(terms.to_rate) is not true or terms.share is null
        else true
    end
),

left_out as (
    select
        if(bool_or(is_of_all_ages), 'warning', 'info') as severity,
        'location_groups' as input,
        'inequality_left_out' as code,
        format(
            'For {}, inequality has no row for {} set(s) of keys, such as {}. ',
            {{ some_of('grouping_name') }}, count(distinct comparison_id),
            arg_min(what, (not is_of_all_ages, what))
        ) || format(
            case problem
                when 'group_missing'
                    then
                        'Every group needs an attributable rate, and {} has none. Add its '
                        || 'burden, with 0 if that is right, its population and its exposure.'
                when 'no_population' then 'In those, {} has no people. Add its population.'
                else
                    'The rates of {} are standardised over different ages or bands. Give their '
                    || 'burden and population the same bands, with 0 where there is no burden.'
            end, {{ some_of('name') }}
        ) as message
    from culprits
    group by problem
),

-- The row of a group of risks stands even where a risk within it has none.
unlike as (
    select
        {{ finding('warning', 'inequality_of_unlike_risks', "'exposure'") }},
        format(
            'In {}, {} has a result for some groups and not for others. So the inequality of All '
            || 'risks compares unlike things, and may have the wrong sign. Give every group that '
            || 'exposure, or report the other risks one by one.',
            {{ some_of('lacking.grouping_name') }}, {{ some_of('lacking.risk') }}
        ) as message
    from terms as lacking
    semi join terms as joint
        on
            lacking.grouping_name = joint.grouping_name
            and {{ same_year('lacking', 'joint') }}
            and lacking.measure = joint.measure
            and joint.risk = 'All risks' and joint.cause = 'All causes' and joint.age = 'All ages'
            and joint.problem is null
    where
        lacking.problem = 'group_missing' and lacking.cause = 'All causes'
        and lacking.sex = 'both' and lacking.age = 'All ages'
    having count(*) > 0
),

compared as (
    select
        grouping_name,
        bool_or(age = 'Age-standardized') as has_standardised
    from terms
    where problem is null
    group by grouping_name
),

only_crude as (
    select
        {{ finding('warning', 'inequality_not_standardised', "'burden'") }},
        format(
            'For {}, inequality has no age-standardised rows, so a difference in age between the '
            || 'groups passes for inequality. Give the burden and population by age.',
            {{ some_of('grouping_name') }}
        ) as message
    from compared
    where not has_standardised
    having count(*) > 0
),

places as (
    select
        ranked.grouping,
        ranked.name,
        ancestors.name_key as location_key
    from ranked
    semi join compared on ranked.grouping = compared.grouping_name
    inner join ancestors on ranked.member_key = ancestors.ancestor_key
),

exposed as (
    select distinct
        cells.location_key,
        sets.risk,
        sets.location_key as source_key
    from {{ ref('int_matches') }} as matches
    inner join {{ ref('int_cells') }} as cells on matches.cell_id = cells.cell_id
    inner join {{ ref('int_input_sets') }} as sets
        on coalesce(matches.direct_set_id, matches.exposure_set_ids[1]) = sets.set_id
),

same_exposure as (
    select
        {{ finding('warning', 'same_exposure_in_groups', "'exposure'") }},
        format(
            'The groups of {} all take the same exposure or PAF of {}, so its inequality shows '
            || 'only how their burden differs. Give it for each group''s places or subgroups.',
            {{ some_of('grouping') }}, {{ some_of('risk') }}
        ) as message
    from (
        select
            places.grouping,
            exposed.risk
        from places
        inner join exposed on places.location_key = exposed.location_key
        group by places.grouping, exposed.risk
        having count(distinct exposed.source_key) = 1 and count(distinct places.name) > 1
    ) as shared
    having count(*) > 0
),

uncertain as (
    select places.grouping
    from places
    inner join {{ ref('int_uncertain_values') }} as stated
        on places.location_key = stated.location_key
    where stated.location_stream is not null and stated.given_draws is null and not stated.is_fixed
    group by places.grouping
    having count(distinct places.name) > 1
),

correlated as (
    select
        {{ finding('warning', 'inequality_correlation', "'inputs'") }},
        format(
            'The intervals of inequality for {} take the errors of different places and subgroups '
            || 'to be correlated at {}. If each was counted or sampled on its own, they are too '
            || 'narrow: set the var location_correlation to 0. To keep the default, state it.',
            {{ some_of('uncertain.grouping') }}, settings.location_correlation
        ) as message
    from uncertain
    cross join {{ ref('stg_settings') }} as settings
    where settings.asked_draws > 0 and {{ var('location_correlation', none) is none }}
    group by settings.location_correlation
)

{{ findings_from(['left_out', 'unlike', 'only_crude', 'same_exposure', 'correlated']) }}
