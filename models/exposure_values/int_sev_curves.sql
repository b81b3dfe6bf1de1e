with categories as (
    select
        calculation_id,
        -- Those whom exposure does not list are at RR 1, which may be the highest risk there is.
        case
            when max(rr) > 1 or (
                count(rr) = count(*) and {{ is_whole_population('sum(prevalence)') }}
            ) then arg_max(rr_row_id, (rr, category_key)) filter (where rr is not null)
        end as highest_row_id,
        max(rr_row_id) filter (where tmrel_row_id is not null) as reference_row_id
    from {{ ref('int_calculation_categories') }}
    group by calculation_id
),

described as (
    select
        calculations.calculation_id,
        categories.highest_row_id,
        categories.reference_row_id,
        if(calculations.method = 'continuous', coalesce(settings.sev_level, levels.sev_level), null)
            as sev_level,
        -- The highest risk does not depend on exposure, so one calculation stands for many.
        min(calculations.calculation_id) over (
            partition by
                calculations.rr_set_id, calculations.tmrel_set_id, categories.highest_row_id,
                categories.reference_row_id
        ) as standing_calculation_id
    from {{ ref('int_paf_calculations') }} as calculations
    inner join {{ ref('int_risk_settings') }} as settings
        on calculations.risk_key = settings.risk_key
    left join {{ ref('int_sev_levels') }} as levels on calculations.risk_key = levels.risk_key
    left join categories on calculations.calculation_id = categories.calculation_id
    -- A PAF that is given has no relative risk and no SEV, and nor has an absolute risk.
    where
        calculations.method != 'direct' and not calculations.is_absolute
        and calculations.problem is null
)

select
    *,  -- noqa: AM04
    {{ draws_id('highest risk', 'standing_calculation_id') }} as draws_id
from described
