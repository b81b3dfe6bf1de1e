with checked as ({{ stacked_findings(['checks']) }}),

in_rows as (
    select * from checked where is_from_staging and severity = 'error'
),

between_tables as (
    select * exclude (is_from_staging) from checked where not is_from_staging
),

-- Faulty rows are left out of these checks, and an error that their absence could cause is false.
follow_ons (codes, inputs) as (
    values
    (['no_tmrel'], ['tmrel']),
    (['no_weights'], ['ensemble_weights']),
    (['one_point_curve', 'no_direction'], ['relative_risk']),
    (['no_category_matches', 'unmatched_category', 'kinds_differ'], ['exposure', 'relative_risk']),
    (['no_direction', 'diverges', 'not_finite'], ['risks']),
    (['overlapping_bands', 'overlapping_cells', 'varies_within_cell'], ['burden']),
    (['overlapping_bands'], ['population', 'standard_population']),
    (['scenario_risk_unknown', 'move_too_large', 'move_category'], ['exposure', 'relative_risk']),
    (['bins_missing'], ['birth_risks']),
    (['too_few_children'], ['measurements']),
    (['nothing_to_borrow'], ['relative_risk']),
    (['no_disability_weight'], ['disability_weights']),
    (['unknown_location'], ['locations', 'aliases']),
    (['covariate_gap', 'indicator_settings'], ['covariates', 'locations']),
    (['survey_out_of_range'], ['indicators']),
    (['livebirths_by_sex'], ['livebirths']),
    (['scenario_unknown'], ['scenarios', 'exposure']),
    (['cost_without_timing'], ['scenario_timing']),
    (['cost_location'], ['burden', 'locations']),
    (['no_population'], ['population']),
    (['outcome_without_people', 'outcome_population_split'], ['population', 'exposure']),
    (['one_point_curve', 'scenario_risk_unknown'], ['absolute_risk']),
    (['parts_exceed_total'], ['locations', 'causes'])
),

findings as (
    select * exclude (is_from_staging) from checked where is_from_staging
    union all
    select between_tables.*
    from between_tables
    where (between_tables.code != 'nothing_matches' or not exists (
        select 1 from {{ ref('int_findings_survey_errors') }}
        union all
        select 1 from checked where checked.input = 'absolute_risk' and checked.severity = 'error'
    )) and not exists (
        select 1
        from in_rows
        cross join follow_ons
        where
            between_tables.code = 'nothing_matches'
            or (between_tables.code in follow_ons.codes and in_rows.input in follow_ons.inputs)
    )
),

-- When nothing matches, the warnings are what says why.
with_reasons as (
    select
        input,
        code,
        message,
        case
            when severity = 'warning' and code != 'unused_rows' and bool_or(
                code = 'nothing_matches' and severity = 'error'
            ) over () then 'error'
            else severity
        end as severity
    from findings
)

{{ stop_on_errors('with_reasons') }}
