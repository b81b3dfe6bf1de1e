select
    {{ finding('warning', 'no_beds', "'clinics'") }},
    format('The clinics of {} have no beds. Check the column beds.', location) as message
from {{ ref('int_clinic_counts') }}
where beds = 0
