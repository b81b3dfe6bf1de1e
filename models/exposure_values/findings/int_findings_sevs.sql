with risks as ({{ names_of('risk') }}),

levels as (
    select distinct
        calculations.risk,
        calculations.direction,
        highest.sev_level,
        highest.is_without_spread,
        asked.is_by_population
    from {{ ref('int_sev_calculations') }} as asked
    inner join {{ ref('int_paf_calculations') }} as calculations
        on asked.calculation_id = calculations.calculation_id
    inner join {{ ref('int_sev_levels') }} as highest on calculations.risk_key = highest.risk_key
),

level_found as (
    select
        {{ finding('info', 'sev_level', "'risks'") }},
        format(
            'The SEV of {} counts {:.6g} as the highest risk: the {} percentile of exposure over '
            || 'all its populations, weighted {}. {}Set sev_level in risks to pin it.',
            risk, sev_level, if(direction = 'protective', '5th', '95th'),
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
            || 'prevalence.',
            settings.origin, settings.risk
        ) as message
    from {{ ref('int_risk_settings') }} as settings
    anti join {{ ref('int_sev_methods') }} as sevs on settings.risk_key = sevs.risk_key
    where settings.sev_method = 'prevalence' and settings.origin is not null
),

locations as ({{ names_of('location') }}),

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
                'its strata overlap. Where its causes have burden in different ages, sexes or '
                || 'places, each stratum''s SEV is the mean over its own causes only',
                'it has no SEV for one of their sexes or places'
            )
        ) as message
    from {{ ref('int_sev_means') }} as means
    inner join risks on means.risk_key = risks.name_key
    inner join locations on means.location_key = locations.name_key
    where means.problem in ('overlap', 'incomplete')
    group by risks.name, means.problem
)

{{ findings_from(['level_found', 'by_prevalence', 'no_categories', 'left_out']) }}
