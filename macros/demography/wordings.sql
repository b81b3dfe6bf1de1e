{#- The findings of int_findings_demography. The braces stand for the places and years. -#}
{% macro demography_wordings() -%}
    {%- set wordings = [
        ('population_shifted', 'info', 'population_forecast',
            'The forecast for {} is shifted to meet population in the last year that both have.'),
        ('population_scaled', 'warning', 'population_forecast',
            'A shift would leave fewer than no people in some ages of {}, so those are scaled to '
            'meet population instead.'),
        ('population_unshifted', 'warning', 'population_forecast',
            'The forecast for {} shares no year and ages with population, and is used as it is. '
            'To avoid a jump, start it in the last year of population.'),
        ('population_far_from_forecast', 'warning', 'population_forecast',
            'The forecast for {} is more than a fifth away from population in the year that they '
            'share. Check that both count single people.'),
        ('population_split', 'info', 'population',
            'Bands under 5 years are cut at 6 months, 1 and 2 years for {}, by the births of '
            'those years or else evenly.'),
        ('livebirths_computed', 'info', 'livebirths',
            'Births are fertility_rate times women for {}. Bands under 15 or over 49 count only '
            'where population has them.'),
        ('livebirths_shifted', 'info', 'livebirths',
            'Births are fertility_rate times women for {}, shifted to meet the nearest that are '
            'given.'),
        ('livebirths_far_from_fertility', 'warning', 'livebirths',
            'Births for {} are shifted to given ones that are more than a fifth away from '
            'fertility_rate times women. Check their units.'),
        ('livebirths_far_from_population', 'warning', 'livebirths',
            'Births for {} are under half or over twice a year of young children in population. '
            'Check livebirths, fertility_rate and population.'),
        ('livebirths_not_computed', 'info', 'livebirths',
            'There are no births for {}. They take fertility_rate and women in the same years and '
            'bands, from 15 to 49.'),
        ('education_weights_standard', 'warning', 'covariates',
            'Population lacks the ages and sexes of education for {}, so its mean is weighted by '
            'the WHO world standard.'),
        ('education_weights_nearest_year', 'info', 'covariates',
            'Mean education for {} is weighted by the population of the nearest year.'),
        ('education_of_some_adults', 'warning', 'covariates',
            'Education for {} leaves out some of the men and women aged 15 and over. Its mean '
            'stands for them all in SDI.'),
        ('income_lag_short', 'info', 'covariates',
            'Lag-distributed income for {} is a mean of fewer than ten years of gdp_per_capita.'),
    ] -%}
    select * from (values {{ wordings | join(', ') }}) as wordings (code, severity, input, wording)
{%- endmacro %}
