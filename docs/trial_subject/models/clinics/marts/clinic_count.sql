-- depends_on: {{ ref('int_findings') }}
select
    location,
    clinic_count,
    beds
from {{ ref('int_clinic_counts') }}
