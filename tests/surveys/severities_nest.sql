with pairs (part, whole) as (
    values
    {%- for failure in ['stunting', 'wasting', 'underweight'] %}
        ('extreme_{{ failure }}', 'severe_{{ failure }}'),
        ('severe_{{ failure }}', '{{ failure }}'),
    {%- endfor %}
    ('severe_anaemia', 'moderate_or_severe_anaemia'),
    ('moderate_or_severe_anaemia', 'anaemia'),
    ('extremely_preterm', 'preterm'),
    ('iotf_obesity', 'iotf_overweight'),
    ('exclusive_breastfeeding', 'any_breastfeeding')
)

select
    parts.indicator,
    parts.location,
    parts.year
from pairs
inner join {{ ref('exposure_estimate') }} as parts on pairs.part = parts.indicator
inner join {{ ref('exposure_estimate') }} as wholes
    on
        pairs.whole = wholes.indicator
        and parts.location = wholes.location
        and parts.year = wholes.year
        and parts.sex = wholes.sex
        and parts.age = wholes.age
where
    parts.value > wholes.value + 1e-7
    or parts.value_lower > wholes.value_lower + 1e-7
    or parts.value_upper > wholes.value_upper + 1e-7
