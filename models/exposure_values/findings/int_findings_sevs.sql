with risks as ({{ names_of('risk') }}),

levels as (
    select distinct
        calculations.risk,
        calculations.direction,
        highest.sev_level,
        highest.is_without_spread,
        highest.is_among_few,
        asked.is_by_population
    from {{ ref('int_sev_calculations') }} as asked
    inner join {{ ref('int_paf_calculations') }} as calculations
        on asked.calculation_id = calculations.calculation_id
    inner join {{ ref('int_sev_levels') }} as highest on calculations.risk_key = highest.risk_key
    where highest.sev_level is not null
),

level_found as (
    select
        {{ finding('info', 'sev_level', "'risks'") }},
        format(
            'The SEV of {} counts {} as the highest risk: the {} percentile of exposure {}over '
            || 'all its populations, weighted {}. {}Set sev_level in risks to pin it.',
            risk, {{ readable('sev_level', 6) }}, if(direction = 'protective', '5th', '95th'),
            if(is_among_few, 'among the few who are most exposed, ', ''),
            if(is_by_population, 'by their size', 'equally'),
            if(is_without_spread, 'Everyone is at that level, so the SEV says nothing. ', '')
        ) as message
    from levels
),

by_prevalence as (
    select
        {{ finding('info', 'sev_by_prevalence', "'risks'") }},
        format(
            'The SEV of {} is the prevalence of: {}.', risks.name,
            coalesce(array_to_string(sevs.categories, ', '), 'no category')
        ) as message
    from {{ ref('int_sev_methods') }} as sevs
    inner join risks on sevs.risk_key = risks.name_key
),

no_categories as (
    select
        {{ finding('warning', 'sev_by_prevalence', "'risks'") }},
        format(
            '{}, column sev_method: {} has no exposure in categories, so its SEV is not a '
            || 'prevalence. Give categories, or empty this column.',
            settings.origin, settings.risk
        ) as message
    from {{ ref('int_risk_settings') }} as settings
    anti join {{ ref('int_sev_methods') }} as sevs on settings.risk_key = sevs.risk_key
    where settings.sev_method = 'prevalence' and settings.origin is not null
),

-- The formula gives 0 there, which would read as nobody being exposed.
without_highest as (
    select risk_key
    from {{ ref('int_sev_terms') }}
    group by risk_key
    having max(rr_max) <= 1 and max(value) > 1e-6
),

no_highest_risk as (
    select
        {{ finding('warning', 'sev_is_zero', "'risks'") }},
        format(
            'The SEV of {} is 0 though some people are at risk, because the exposure that counts '
            || 'as its highest risk has no excess risk. Set sev_level in risks to one that has.',
            risks.name
        ) as message
    from without_highest
    inner join risks on without_highest.risk_key = risks.name_key
),

-- GBD's mean over causes takes in those that the risk does not raise, each as 0.
idle_shares as (
    select
        risk_key,
        sum(weight) filter (where rr_max <= 1) as idle_share
    from {{ ref('int_sev_terms') }}
    group by risk_key, sum_id
    having max(rr_max) > 1 and min(rr_max) <= 1
),

diluted as (
    select
        if(max(idle_shares.idle_share) > 0.2, 'warning', 'info') as severity,
        'relative_risk' as input,
        'sev_diluted' as code,
        format(
            'The SEV of {} is the mean over its causes, and as in GBD one with no excess risk '
            || 'counts as 0. That lowers the SEV by as much as {}. PAFs are not affected. For an '
            || 'SEV without those causes, leave out their relative risks.',
            risks.name, {{ percent('max(idle_shares.idle_share)') }}
        ) as message
    from idle_shares
    inner join risks on idle_shares.risk_key = risks.name_key
    group by risks.name
),

locations as ({{ names_with_groups('location') }}),

left_out as (
    select
        if(means.problem = 'overlap', 'warning', 'info') as severity,
        'exposure' as input,
        'sev_total_left_out' as code,
        format(
            'Some totals of the SEV of {} are left out in {}, because {}.',
            risks.name, {{ some_of('locations.name') }},
            if(
                means.problem = 'overlap',
                'its causes have burden at different levels of place. Each place''s SEV is the '
                || 'mean over its own causes only. Give the burden of all for the same places',
                'it has no SEV for one of their sexes or places'
            )
        ) as message
    from {{ ref('int_sev_means') }} as means
    inner join risks on means.risk_key = risks.name_key
    inner join locations on means.location_key = locations.name_key
    where means.problem in ('overlap', 'incomplete')
    group by risks.name, means.problem
),

not_standardised as (
    select
        {{ finding('info', 'sev_not_standardised', "'standard_population'") }},
        format(
            'Some age-standardised SEVs of {} are left out in {}. Their ages must fill whole bands '
            || 'of the standard, in every sex and place. Give a standard_population with their '
            || 'bands.', {{ some_of('risks.name') }}, {{ some_of('locations.name') }}
        ) as message
    from {{ ref('int_standardised_sevs') }} as totals
    inner join risks on totals.risk_key = risks.name_key
    inner join locations on totals.location_key = locations.name_key
    where totals.problem = 'bands_differ'
    having count(*) > 0
)

{{ findings_from([
    'level_found', 'by_prevalence', 'no_categories', 'no_highest_risk', 'diluted', 'left_out',
    'not_standardised'
]) }}
