select
    {{ inputs_folder() }},
    {{ whole_number_var('draws', 1000, 100000) }} as asked_draws,
    -- `riskburden run` checks a study with one draw, which shows what is uncertain at no cost.
    {{ 'least(asked_draws, 1)' if var('_is_checking', false) else 'asked_draws' }} as draws,
    {{ whole_number_var('seed', 0, 9223372036854775807) }}::bigint as seed,
    {{ choice_var('evidence_conventions', ['corrected', 'bopforge']) }} as evidence_conventions,
    {{ whole_number_var('min_stars', 0, 5) }} as min_stars,
    {{ flag_var('builtin_relative_risks', true) }} as builtin_relative_risks,
    {{ flag_var('adjust_growth_risks', false) }} as adjust_growth_risks,
    {{ fraction_var('extremely_preterm_share', 0.06, 0.4) }} as extremely_preterm_share,
    {{ fraction_var('age_correlation', 1) }} as age_correlation,
    {{ fraction_var('sex_correlation', 0.5) }} as sex_correlation,
    {{ fraction_var('location_correlation', 0.75) }} as location_correlation,
    {{ year_var('first_year') }} as first_year,
    {{ year_var('last_year') }} as last_year,
    {{ whole_number_var('change_since', 2012, 9999) }} as change_since,
    {{ year_var('forecast_year') }} as forecast_year,
    '0.2.0' as version
