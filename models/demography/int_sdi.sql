-- A gap in the user's own series is left open, so that it is found.
with own as ({{ series_of('sdi') }} and method != 'interpolated')

select
    location_key,
    year,
    min(value) as sdi,
    bool_or(is_forecast) as is_forecast,
    min(source) as source
from ({{ continued('own', ref('int_sdi_parts'), 'logit') }}) as series
-- Several strata of one place are an error, which must not be hidden by repeated rows.
group by location_key, year
