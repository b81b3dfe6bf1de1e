{%- set measures = ['ylls', 'ylds', 'dalys'] -%}

with stated as (
    select
        location_key,
        year,
        sex,
        age_start,
        age_end,
        is_age_unknown,
        cause_key,
        {%- for measure in measures %}
            any_value(value) filter (where measure = '{{ measure }}') as {{ measure }},
            any_value(row_ids) filter (where measure = '{{ measure }}') as {{ measure }}_row_ids,
            bool_or(is_uncertain and measure = '{{ measure }}') as are_{{ measure }}_uncertain,
        {%- endfor %}
        any_value(measure) filter (where is_stand_in) as stand_in_measure,
        sum(rounding) as rounding,
        arg_max(row_id, (measure = 'dalys', row_id)) as row_id,
        arg_max(origin, (measure = 'dalys', row_id)) as origin
    from {{ ref('int_daly_terms') }}
    group by location_key, year, sex, age_start, age_end, is_age_unknown, cause_key
    having count(*) > 1
),

completed as (
    select
        * exclude (ylls, ylds),
        coalesce(stated.ylls, greatest(dalys - stated.ylds, 0)) as ylls,
        coalesce(stated.ylds, greatest(dalys - stated.ylls, 0)) as ylds,
        case
            when stated.ylls is null then 'ylls'
            when stated.ylds is null then 'ylds'
            when dalys is null then 'dalys'
        end as derived_measure
    from stated
)

select
    row_id,
    origin,
    location_key,
    year,
    sex,
    age_start,
    age_end,
    is_age_unknown,
    cause_key,
    derived_measure,
    stand_in_measure,
    rounding,
    completed.dalys as stated_dalys,
    {%- for measure in measures %}
        {{ measure }}_row_ids,
        are_{{ measure }}_uncertain,
    {%- endfor %}
    ylls,
    ylds,
    ylls + ylds as dalys
from completed
