select
    location,
    count(*) as clinic_count,
    sum(beds) as beds
from {{ ref('stg_input_rows') }}
where input = 'clinics'
group by location
