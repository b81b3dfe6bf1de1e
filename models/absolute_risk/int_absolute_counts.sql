-- The burden of an outcome that has an absolute risk:
--
--     cases = people * the mean, over their exposure, of the share who have it
--     YLDs = cases * disability weight
--
-- The macro baseline_share says why that mean is worked out as a relative risk.
with causes as ({{ names_of('cause') }}),

weights as ({{ rows_with_draws('disability_weights') }}),

cases as (
    select
        strata.row_id,
        strata.origin,
        strata.location_key,
        strata.year,
        strata.sex,
        strata.age_start,
        strata.age_end,
        strata.cause_key,
        -- Where there is no mean, attribution meets the same fault and stops the build.
        {{ with_draws(
            'value', 'strata.people * ' ~ baseline_share() ~ ' * coalesce({means.mean_rr}, 1)'
        ) }}
    from {{ ref('int_absolute_risk_strata') }} as strata
    left join {{ ref('int_mean_shares') }} as means
        on strata.calculation_id = means.calculation_id and means.problem is null
    where strata.people is not null and strata.exposure_set_id is not null
    -- Two risks for one outcome are an error, which repeated counts would hide among others.
    qualify strata.risk_key = min(strata.risk_key) over (partition by strata.cause_key)
),

outcome_weights as (
    select
        causes.name_key as cause_key,
        weights.value,
        weights.value_draws
    from causes
    inner join weights
        on causes.name_key = weights.sequela_key or lower(causes.name) = lower(weights.sequela)
    qualify row_number() over (partition by causes.name_key order by weights.row_id) = 1
)

select  -- noqa: AM04
    *,
    'cases' as measure
from cases
union all
select
    cases.* exclude (value, value_draws),  -- noqa: RF02  -- noqa: AM04
    {{ with_draws('value', '{cases.value} * {outcome_weights.value}') }},
    'ylds' as measure
from cases
inner join outcome_weights on cases.cause_key = outcome_weights.cause_key
