with sets as (
    select * from {{ ref('int_input_sets') }}
),

calculations as (
    select
        matches.calculation_id,
        matches.risk_key,
        matches.direct_set_id,
        matches.rr_set_ids,
        matches.exposure_set_ids,
        matches.tmrel_set_id,
        matches.weights_set_id,
        bool_or({{ is_own('cells.location_key') }}) as is_drawn,
        bool_or(cell_parts.cell_part_count > 1) as keeps_mean_rr
    from {{ ref('int_matches') }} as matches
    inner join {{ ref('int_cells') }} as cells on matches.cell_id = cells.cell_id
    inner join {{ ref('int_cell_parts') }} as cell_parts
        on matches.cell_part_id = cell_parts.cell_part_id
    where matches.calculation_id is not null
    group by
        matches.calculation_id, matches.risk_key, matches.direct_set_id, matches.rr_set_ids,
        matches.exposure_set_ids, matches.tmrel_set_id, matches.weights_set_id
),

described as (
    select
        calculations.*,
        settings.* exclude (risk_key, origin, cap, interpolation),  -- noqa: RF02
        -- An absolute risk is read as it stands, with no cap or TMREL.
        if(rr.is_absolute, null, settings.cap) as cap,
        if(rr.is_absolute, 'linear', settings.interpolation) as interpolation,
        exposure.kind as exposure_kind,
        exposure.is_ensemble,
        exposure.is_case_share,
        rr.kind as rr_kind,
        rr.is_fitted is true as is_fitted,
        rr.is_absolute is true as is_absolute,
        rr.row_count as rr_row_count,
        tmrel.kind as tmrel_kind,
        tmrel.total as tmrel,
        weights.total as total_weight,
        case
            when calculations.direct_set_id is not null then 'direct'
            when exposure.kind = 'category' then 'categorical'
            else 'continuous'
        end as method,
        settings.direction = 'protective'
        or (settings.direction = 'both' and settings.cap < tmrel.total) as is_capped_below
    from calculations
    inner join {{ ref('int_risk_settings') }} as settings
        on calculations.risk_key = settings.risk_key
    left join sets as exposure on calculations.exposure_set_ids[1] = exposure.set_id
    left join sets as rr on calculations.rr_set_ids[1] = rr.set_id
    left join sets as tmrel on calculations.tmrel_set_id = tmrel.set_id and not rr.is_absolute
    left join sets as weights on calculations.weights_set_id = weights.set_id
)

select
    calculation_id,
    risk_key,
    risk,
    method,
    {{ draws_id('calculation', 'calculation_id') }} as draws_id,
    is_drawn,
    keeps_mean_rr,
    is_fitted,
    is_absolute,
    is_case_share,
    direct_set_id,
    exposure_set_ids,
    rr_set_ids,
    exposure_set_ids[1] as exposure_set_id,
    rr_set_ids[1] as rr_set_id,
    -- A level cannot be the reference among categories. The row is reported as unused.
    case
        when (method != 'categorical' or tmrel_kind = 'category') and not is_absolute
            then tmrel_set_id
    end as tmrel_set_id,
    weights_set_id,
    -- Curves that disagree matter only beside a TMREL. Without one each is read as it stands.
    coalesce(direction, 'both') as direction,
    case when is_capped_below then cap end as lower_cap,
    case when is_capped_below is not true then cap end as upper_cap,
    exposure_min,
    exposure_max,
    tails,
    interpolation,
    sd_scale,
    case
        when method = 'direct' then null
        when (exposure_kind = 'category') != (rr_kind = 'category') then 'kinds_differ'
        when method = 'categorical' then null
        when tmrel_kind = 'category' then 'tmrel_is_category'
        when rr_kind = 'increment' and tmrel_kind is null then 'no_tmrel'
        when rr_kind = 'curve' and rr_row_count = 1 then 'one_point_curve'
        when is_ensemble and coalesce(total_weight, 0) = 0 then 'no_weights'
        when described.direction is null and tmrel_kind is not null then 'no_direction'
        when described.direction = 'harmful' and cap <= tmrel then 'cap_on_safe_side'
        when described.direction = 'protective' and cap >= tmrel then 'cap_on_safe_side'
    end as problem
from described
