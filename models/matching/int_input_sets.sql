select
    set_id,
    min(row_id) as row_id,
    arg_min(origin, row_id) as origin,
    input,
    risk_key,
    risk,
    cause_key,
    endpoint,
    location_key,
    year,
    sex,
    age_start,
    age_end,
    kind,
    bool_or(family = 'ensemble') is true as is_ensemble,
    bool_or(is_case_share) as is_case_share,
    bool_or(is_fitted) as is_fitted,
    bool_or(is_library) as is_library,
    bool_or(is_absolute) as is_absolute,
    list(category_key order by category_key) as category_keys,
    count(*) as row_count,
    sum(value) as total,
    -- Equal for sets that state the same central values.
    md5(list_sort(list((category_key, level, increment, shape, value)))::varchar) as fingerprint
from {{ ref('int_risk_inputs') }}
where scenario_key is null and set_id is not null
group by
    set_id, input, risk_key, risk, cause_key, endpoint, location_key, year, sex, age_start,
    age_end, kind
