-- What a scenario averts in a cell in year t is a weighted sum of its long-run results there.
-- Mostly that is one term, with e(t) from int_policy_timing:
--
--     averted(t) = e(t) * averted by all the risks
--
-- Where a cell's risks have different lags, they take effect in turn, the furthest advanced first.
-- Each gains its own PIF of the burden that those before it have left:
--
--     averted(t) = sum of e(t) * gain + later e(t) * (averted by all the risks - sum of gain)
--
-- The last part is what mediation takes off. It comes with the risks after the first, so "later
-- e(t)" is their mean, weighted by their gains.
with timing as (
    select * from {{ ref('int_policy_timing') }}
),

risks as ({{ ancestors_of('risk') }}),

-- A lag that names no cause also serves an absolute risk's outcome, which is outside All causes.
causes as (
    select * from ({{ ancestors_of('cause') }})
    union all
    select name_key, 'all causes' as ancestor_key, 1000 as distance  -- noqa: LT09
    from ({{ names_of('cause') }})
),

cells as ({{ projected_cells() }}),

lags as (
    select distinct
        lag_id,
        risk_key,
        cause_key
    from timing
),

-- The lag of the nearest risk wins, and then that of the nearest cause.
lag_choices as (
    select
        risks.name_key as risk_key,
        causes.name_key as cause_key,
        arg_min(lags.lag_id, (risks.distance, causes.distance)) as lag_id
    from lags
    inner join risks on lags.risk_key = risks.ancestor_key
    inner join causes on lags.cause_key = causes.ancestor_key
    group by risks.name_key, causes.name_key
),

by_risk as (
    select distinct
        cells.scenario_key,
        cells.total_id,
        cells.risk_key,
        cells.risk,
        cells.value,
        coalesce(cells.value / nullif(cells.burden, 0), 0) as pif,
        coalesce(lag_choices.lag_id, -1) as lag_id
    from cells
    semi join {{ ref('int_scenario_sets') }} as changed
        on cells.scenario_key = changed.scenario_key and cells.risk_key = changed.risk_key
    left join lag_choices
        on cells.risk_key = lag_choices.risk_key and cells.cause_key = lag_choices.cause_key
    where cells.kind = 'scenario'
),

cell_lags as (
    select
        scenario_key,
        total_id,
        list_sort(list(distinct lag_id)) as lag_ids,
        list(risk) filter (where lag_id = -1 and value != 0) as unlagged_risks
    from by_risk
    group by scenario_key, total_id
),

turns as (
    select
        by_risk.*,
        timing.year,
        timing.effect,
        row_number() over in_turn > 1 as is_later,
        coalesce(product(1 - by_risk.pif) over (
            in_turn rows between unbounded preceding and 1 preceding
        ), 1) as share_left
    from by_risk
    inner join cell_lags using (scenario_key, total_id)
    inner join timing using (scenario_key, lag_id)
    where len(cell_lags.lag_ids) > 1
    window in_turn as (
        partition by by_risk.scenario_key, by_risk.total_id, timing.year
        order by timing.effect desc, abs(by_risk.value) desc, by_risk.risk_key asc
    )
),

later as (
    select
        scenario_key,
        total_id,
        year,
        -- The small number serves where none of them gains anything.
        weighted_avg(effect, abs(share_left * pif) + 1e-30) as effect
    from turns
    where is_later
    group by scenario_key, total_id, year
),

curves as (
    select
        scenario_key,
        lag_id,
        list(effect order by year) as weights
    from timing
    group by scenario_key, lag_id
),

weights as (
    select
        cell_lags.scenario_key,
        cell_lags.total_id,
        'all risks' as risk_key,
        curves.weights
    from cell_lags
    inner join curves
        on cell_lags.scenario_key = curves.scenario_key and cell_lags.lag_ids = [curves.lag_id]
    union all
    select
        scenario_key,
        total_id,
        'all risks' as risk_key,
        list(effect order by year) as weights
    from later
    group by scenario_key, total_id
    union all
    select
        scenario_key,
        total_id,
        turns.risk_key,
        list((turns.effect - later.effect) * turns.share_left order by year) as weights
    from turns
    inner join later using (scenario_key, total_id, year)
    group by scenario_key, total_id, turns.risk_key
),

terms as (
    select
        cells.* exclude (kind, risk, burden),  -- noqa: RF02
        cells.kind = 'scenario' as is_averted,
        weights.weights,
        cell_lags.lag_ids,
        cell_lags.unlagged_risks
    from cells
    left join weights using (scenario_key, total_id, risk_key)
    left join cell_lags
        on
            cells.scenario_key = cell_lags.scenario_key
            and cells.total_id = cell_lags.total_id
            and cells.risk_key = 'all risks'
    where cells.kind = 'burden' or weights.weights is not null
    union all by name
    -- As a burden, a year of life has a rate of -1: to avert it is to gain a year.
    select
        scenario_key,
        place_id,
        band_id,
        sex,
        age_start,
        age_end,
        'All causes' as cause,
        'all causes' as cause_key,
        'life_years' as measure,
        0 as draws_id,
        -1 as value,
        1 as per_person,
        false as is_spread,
        false as is_averted
    from {{ ref('int_projected_bands') }}
)

select
    row_number() over (order by place_id, band_id, measure, total_id, is_averted, risk_key)
        as term_id,
    *
from terms
