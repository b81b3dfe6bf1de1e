with fits as ({{ fitted('survey') }})

select
    surveys.row_id,
    surveys.origin,
    surveys.input,
    coalesce(fits.indicator, surveys.indicator) as indicator,
    surveys.location_key,
    surveys.year,
    surveys.sex,
    surveys.age_start,
    surveys.age_end,
    surveys.survey,
    surveys.definition_key,
    fits.derived_from,
    case
        when coalesce(fits.reason, surveys.reason) is not null then 'left_out'
        when surveys.is_held_out then 'held_out'
        else 'used'
    end as status,
    coalesce(fits.reason, surveys.reason) as reason,
    {%- for column in ['value', 'se', 'sample_size'] %}
        if(fits.derived_from is null, surveys.{{ column }}, null) as {{ column }},
    {%- endfor %}
    fits.value as adjusted_value,
    fits.se as adjusted_se,
    fits.estimate as predicted,
    fits.lower as predicted_lower,
    fits.upper as predicted_upper,
    estimates.value as final_estimate
from {{ ref('int_survey_rows') }} as surveys
left join fits on surveys.row_id = fits.row_id
left join {{ ref('int_estimates') }} as estimates
    on
        estimates.indicator = regexp_replace(
            coalesce(fits.indicator, surveys.indicator), '^anaemia$', 'nonpregnant_anaemia'
        )
        and estimates.category is null
        and surveys.location_key = estimates.location_key
        and surveys.year = estimates.year
        and surveys.sex = estimates.sex
        and {{ ages_contain('estimates', 'surveys') }}
        and {{ stratum_size('surveys') }} >= 0.75 * {{ stratum_size('estimates') }}
qualify row_number() over (
    partition by surveys.row_id, fits.indicator order by {{ stratum_size('estimates') }}
) = 1
