select
    list(count_id order by count_id) as count_ids,
    list(age_start order by count_id) as age_starts,
    list(age_end order by count_id) as age_ends
from {{ ref('int_counts') }}
where not is_age_unknown
group by input, measure, location_key, year, sex, cause_key
