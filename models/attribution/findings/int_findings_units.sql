-- What a slip of unit or scale makes of a risk. docs/warnings.md gives the thresholds.
with listed_references as (
    select distinct calculation_id
    from {{ ref('int_calculation_categories') }}
    where prevalence is not null and (
        tmrel_row_id is not null or (rr = 1 and regexp_matches(category, {{ unexposed_names() }}))
    )
),

calculations as (
    select
        *,
        calculation_id in (select listed.calculation_id from listed_references as listed)
            as lists_unexposed,
        if(direction = 'protective', -1, 1) as side,
        median(mean) over same_risk as usual_mean,
        median(sd) over same_risk as usual_sd,
        median(mean_rr) over (partition by risk, cause_key) as usual_mean_rr,
        max(top) over same_risk as highest_top,
        max(abs(paf)) over same_risk < 1e-4 and bool_or(highest_rr != 1) over same_risk as is_idle,
        max(paf) over same_risk <= 0 and min(paf) over same_risk < 0 as is_all_negative,
        bool_and(direction != 'both' and side * (highest_rr - 1) * increment < 0 is true)
            over same_risk as is_contradicted,
        -- With a normal spread, fewer than a quarter are then on the side that counts.
        median(side * (tmrel - mean) / sd) over same_risk > 0.6745 as are_few_at_risk
    from {{ ref('int_calculation_summaries') }}
    window same_risk as (partition by risk)
),

doubts as (
    select
        *,
        case
            when is_idle and method = 'continuous' then 'nobody_at_risk'
            when is_contradicted then 'direction_contradicted'
            when is_all_negative and highest_rr <= 1 and not is_fitted then 'all_protective'
            -- The young can have a mean relative risk of 30 with no slip, but not everyone.
            when
                {{ is_extreme('mean_rr') }}
                and ({{ is_extreme('usual_mean_rr') }} or mean_rr not between 0.1 and 100)
                then 'extreme_risk'
            when
                is_direction_inferred and increment is not null
                and (are_few_at_risk or direction != {{ direction_of_name('risk') }})
                then 'direction_doubted'
            when mean > ceiling or mean < floor then 'mean_past_limit'
            -- What differs so little between people does not differ twofold between groups.
            when
                is_by_age_or_sex and usual_sd < 0.3 * usual_mean
                and mean not between usual_mean / 2 and 2 * usual_mean
                then 'mean_apart'
            when
                highest_top > 0
                and abs(increment) > if(usual_sd < 0.3 * usual_mean, 2, 5) * highest_top
                then 'increment_too_large'
            when is_by_age_or_sex and highest_top between 0 and last_level / 10
                then 'curve_too_long'
            when is_by_age_or_sex and usual_sd < 0.03 * usual_mean then 'sd_too_small'
            when
                family = 'normal' and tmrel > 0 and floor is null and sd > 1.2 * mean and mean > 0
                then 'sd_too_large'
            when lists_unexposed and total_share < 0.95 then 'shares_fall_short'
        end as doubt,
        abs(ln(mean_rr)) + coalesce(abs(mean - usual_mean) / (1 + abs(usual_mean)), 0) as oddness
    from calculations
    where doubt is not null
),

worst as (
    select
        *,
        list(calculation_id) over (partition by risk, doubt) as calculation_ids,
        doubt in ('direction_contradicted', 'all_protective', 'extreme_risk', 'direction_doubted')
        or doubt = 'increment_too_large' as is_of_rr
    from doubts
    qualify row_number() over (
        partition by risk, doubt order by oddness desc, exposure_origin asc, rr_origin asc
    ) = 1
)

select
    'warning' as severity,
    if(is_of_rr, 'relative_risk', 'exposure') as input,
    doubt as code,
    if(is_of_rr, rr_origin, exposure_origin) || ': ' || case doubt
        when 'nobody_at_risk'
            then format(
                'the PAF of {} is 0 everywhere, since next to nobody''s exposure counts. Its mean '
                || 'is {}{}. Check that exposure, TMREL and relative risk use one unit.',
                risk, {{ readable('mean') }},
                coalesce(', and its TMREL ' || {{ readable('tmrel') }}, '')
            )
        when 'direction_contradicted'
            then format(
                'risks says that {} is {}, but all its relative risks say the opposite. If {} is '
                || 'a logarithm, give its exponential. If it is for a decrease, make the increment '
                || 'negative.', risk, direction, {{ readable('highest_rr') }}
            )
        when 'all_protective'
            then format(
                'the PAFs of {} are all negative, since its relative risks are below 1. If they '
                || 'are logarithms or excess risks, give the ratios. If it protects, name its '
                || 'safest category or level in tmrel.', risk
            )
        when 'extreme_risk'
            then format(
                'over the whole exposure to {} ({}), this gives a mean relative risk of {}. Check '
                || 'that rr is a ratio, and that exposure, increment and TMREL use one unit. If '
                || 'so, consider a cap in risks.',
                risk, exposure_origin, {{ readable('mean_rr', 3) }}
            )
        when 'direction_doubted'
            then format(
                'from a relative risk of {}, {} is inferred to be {}, yet {}. Check that rr is no '
                || 'logarithm, and the sign of the increment. If both are right, state the '
                || 'direction in risks.', {{ readable('highest_rr') }}, risk, direction,
                if(
                    are_few_at_risk, 'most people are on the other side of its TMREL',
                    'its name says otherwise'
                )
            )
        when 'mean_past_limit'
            then format(
                'the mean of {} is {}, which is past its cap or bound of {} in risks. Check that '
                || 'the two use one unit.', risk, {{ readable('mean') }},
                {{ readable('if(mean > ceiling, ceiling, floor)') }}
            )
        when 'mean_apart'
            then format(
                'the mean of {} is {} here, and about {} in its other rows. Check its unit and its '
                || 'decimal mark.', risk, {{ readable('mean') }}, {{ readable('usual_mean') }}
            )
        when 'increment_too_large'
            then format(
                'the increment for {} is {}, though next to nobody''s exposure passes {}. Check '
                || 'that the two use one unit.',
                risk, {{ readable('increment') }}, {{ readable('highest_top') }}
            )
        when 'curve_too_long'
            then format(
                'next to nobody''s exposure to {} passes {}, though its curve runs to {}. Check '
                || 'that the two use one unit.',
                risk, {{ readable('highest_top') }}, {{ readable('last_level') }}
            )
        when 'sd_too_small'
            then format(
                'the sd of {} is only about {}, beside a mean of {}. Give the spread between '
                || 'people, and put the standard error of the mean in se.',
                risk, {{ readable('usual_sd') }}, {{ readable('usual_mean') }}
            )
        when 'sd_too_large'
            then format(
                'with a mean of {} and an sd of {}, over a fifth of people would have an exposure '
                || 'to {} below 0. If the sd is a variance, give its root. If not, choose a skewed '
                || 'distribution, or set exposure_min in risks.',
                {{ readable('mean') }}, {{ readable('sd') }}, risk
            )
        else format(
            'the shares of {} list the unexposed, and yet add to only {}. The rest are taken to be '
            || 'at RR 1. Check for a missing category, or shares that were divided by 100 twice.',
            risk, {{ percent('total_share') }}
        )
    end as message,
    calculation_ids
from worst
