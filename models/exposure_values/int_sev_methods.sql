select
    risk_key,
    list_sort(list(distinct category) filter (where is_counted)) as categories
from {{ ref('int_prevalence_shares') }}
group by risk_key
