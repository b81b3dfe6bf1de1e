with results as (
    {%- for model in ['int_categorical_pafs', 'int_continuous_pafs'] %}
        select
            calculation_id,
            paf,
            mean_rr
        from {{ ref(model) }}
        {{ 'union all' if loop.first }}
    {%- endfor %}
),

stated as (
    select
        *,
        {{ is_by_age_or_sex() }} as is_by_age_or_sex
    from {{ ref('int_risk_inputs') }}
),

sets as (
    select
        set_id,
        min(row_id) as row_id,
        arg_min(origin, row_id) as origin,
        min(kind) as kind,
        min(cause_key) as cause_key,
        bool_or(is_by_age_or_sex) as is_by_age_or_sex,
        max(value) as highest,
        sum(value) as total,
        sum(value * coalesce(level, 1)) / if(min(kind) = 'level', nullif(sum(value), 0), 1) as mean,
        max(nullif(sd, 0)) as sd,
        min(family) as family,
        max(level) as last_level,
        min(increment) as increment
    from stated
    group by set_id
)

select
    calculations.calculation_id,
    calculations.risk,
    rr.cause_key,
    calculations.method,
    calculations.is_fitted,
    calculations.direction,
    settings.is_direction_inferred,
    results.paf,
    if(calculations.is_absolute, null, results.mean_rr) as mean_rr,
    exposure.origin as exposure_origin,
    exposure.is_by_age_or_sex,
    exposure.family,
    if(calculations.method = 'continuous', exposure.mean, null) as mean,
    exposure.sd,
    coalesce(exposure.last_level, exposure.mean + 3 * coalesce(exposure.sd, 0)) as top,
    if(exposure.kind = 'mean', null, exposure.total) as total_share,
    least(calculations.upper_cap, calculations.exposure_max) as ceiling,
    greatest(calculations.lower_cap, calculations.exposure_min) as floor,
    rr.origin as rr_origin,
    rr.highest as highest_rr,
    rr.increment,
    rr.last_level,
    if(calculations.method = 'continuous', tmrel.total, null) as tmrel
from {{ ref('int_paf_calculations') }} as calculations
inner join results on calculations.calculation_id = results.calculation_id
inner join {{ ref('int_risk_settings') }} as settings on calculations.risk_key = settings.risk_key
inner join sets as exposure on calculations.exposure_set_id = exposure.set_id
inner join sets as rr on calculations.rr_set_id = rr.set_id
left join sets as tmrel on calculations.tmrel_set_id = tmrel.set_id
where results.mean_rr > 0 and isfinite(results.paf)
