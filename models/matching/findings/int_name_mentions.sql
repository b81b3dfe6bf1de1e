{%- for dimension in ['location', 'cause', 'risk'] %}
    select
        '{{ dimension }}' as dimension,
        input,
        {{ dimension }}_key as name_key,
        min(row_id) as row_id,
        arg_min(origin, row_id) as origin,
        bool_and(is_download and input = '{{ dimension }}s') as is_in_full_list
    from {{ ref('stg_input_rows') }}
    where {{ dimension }}_key != 'all {{ dimension }}s'
    group by input, {{ dimension }}_key
    {{ 'union all' if not loop.last }}
{%- endfor %}
union all by name
-- What comes from surveys stands for an input of its kind, and has no row to cite.
select distinct
    'risk' as dimension,
    input,
    risk_key as name_key
from {{ ref('int_nutrition_risks') }}
union all by name
select distinct
    'risk' as dimension,
    'exposure' as input,
    risk_key as name_key
from {{ ref('int_topics') }}
