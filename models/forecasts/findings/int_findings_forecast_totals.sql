with places as ({{ names_of('location') }})

select
    {{ finding('warning', 'forecast_outside_interval', "'surveys'") }},
    format(
        'The forecast of {} for {} lies outside its own interval in some years from {}. A '
        || 'total of many uncertain places has draws that drift towards 50%, while its central '
        || 'value does not. Give the interval with it, or forecast fewer years.',
        rows_made.indicator, {{ some_of('places.name') }}, min(rows_made.year)
    ) as message
from {{ ref('int_forecasts') }} as rows_made
inner join places on rows_made.location_key = places.name_key
where
    rows_made.record = 'prevalence'
    and not rows_made.is_cell
    and rows_made.value not between rows_made.lower - 1e-6 and rows_made.upper + 1e-6
group by rows_made.indicator
