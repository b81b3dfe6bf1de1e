{#-
The aggregation identities. Each `breaks_` macro reads the CTEs of identity_relations.sql, and returns
the id of each total or cell that breaks its identity.
-#}

{% macro identity_keys(alias) -%}
    {%- for key in ['location', 'year', 'sex', 'age', 'risk', 'cause', 'measure'] -%}
        {{ alias }}.{{ key }}{{ ', ' if not loop.last }}
    {%- endfor -%}
{%- endmacro %}

{% macro same_keys(one, other, without) -%}
    {%- for key in ['location', 'year', 'sex', 'age', 'risk', 'cause', 'measure'] if key not in without -%}
        {{ one }}.{{ key }} is not distinct from {{ other }}.{{ key }}{{ ' and ' if not loop.last }}
    {%- endfor -%}
{%- endmacro %}

{#- The ids whose value in `wholes` is not the sum of those in `parts`. A missing value counts as 0. -#}
{% macro differs(wholes, parts) -%}
    select id as total_id
    from (
        select id, summed_quantity_id, -value as value, 0 as slack from ({{ wholes }})
        union all
        select id, summed_quantity_id, value, slack from ({{ parts }})
    )
    group by id, summed_quantity_id
    having abs(sum(value)) <= sum(slack) is not true
{%- endmacro %}

{% macro steps_along(dimension) -%}
    (select part_id, whole_id from {{ ref('int_total_steps') }} where dimension = '{{ dimension }}')
{%- endmacro %}

{#- What int_total_steps knows a total by. -#}
{% macro step_key(total_id, dimension) -%}
    {{ band_of_total(total_id) if dimension in ('sex', 'age') else series_of_total(total_id) }}
{%- endmacro %}

{#- A band of ages may have parts in some layouts only. In the others it is irregular. -#}
{% macro has_parts(total_id, dimension) -%}
    ({{ step_key(total_id, dimension) }} in (
        select {{ step_key('steps.whole_id', dimension) }} from {{ steps_along(dimension) }} as steps
    ))
{%- endmacro %}

{% macro is_irregular(total_id, dimension) -%}
    ({{ total_id }} in (
        select irregular.total_id from {{ ref('int_irregular_totals') }} as irregular
        where irregular.dimension = '{{ dimension }}'
    ))
{%- endmacro %}

{% macro differs_from_parts(totals, dimension) -%}
    {%- set parts -%}
        select parts.*, parts.total_id + steps.whole_id - steps.part_id as id
        from {{ totals }} as parts
        {%- if dimension == 'age' %}
        inner join {{ ref('int_layouts') }} as layouts on {{ series_of_total('parts.total_id') }} = layouts.series_id
        inner join {{ steps_along('age') }} as steps
            on parts.total_id - layouts.series_id + layouts.layout_id = steps.part_id
        {%- else %}
        inner join {{ steps_along(dimension) }} as steps on {{ step_key('parts.total_id', dimension) }} = steps.part_id
        {%- endif %}
    {%- endset -%}
    {{ differs('select *, total_id as id from ' ~ totals ~ ' where ' ~ has_parts('total_id', dimension), parts) }}
{%- endmacro %}

{% macro breaks_sum_along(dimension) -%}
    select total_id from ({{ differs_from_parts('totals', dimension) }})
    where not {{ is_irregular('total_id', dimension) }}
{%- endmacro %}

{% macro sliced_total_cells() -%}
    (from {{ ref('int_total_cells') }} where total_id {{ in_slice() }})
{%- endmacro %}

{#- For the totals that have no direct parts. -#}
{% macro breaks_sum_of_cells() -%}
    {{ differs(
        'select *, total_id as id from totals semi join ' ~ sliced_total_cells() ~ ' using (total_id)',
        'select cells.*, total_id as id from cells inner join ' ~ sliced_total_cells() ~ ' using (count_id)'
    ) }}
{%- endmacro %}

{#- The build sums places and causes, and ages last. This sums the cells the other way round. -#}
{% macro breaks_reverse_order() -%}
    with by_series as (
        select known.location, known.year, known.cause, known.measure, cells.summed_quantity_id,
            sum(cells.value) as value, sum(cells.slack) as slack
        from cells
        inner join {{ ref('int_burden_cells') }} as known on cells.count_id = known.count_id
        group by all
    ),
    {%- for dimension, other, source in [('cause', 'location', 'by_series'), ('location', 'cause', 'by_cause')] %}
    by_{{ dimension }} as (
        select paths.total as {{ dimension }}, {{ other }}, year, measure, summed_quantity_id,
            sum(value) as value, sum(slack) as slack
        from {{ source }}
        inner join ({{ paths_with_groups() }}) as paths
            on paths.dimension = '{{ dimension }}' and {{ source }}.{{ dimension }} = paths.part
        group by all
    ),
    {%- endfor %}
    wholes as (select * from {{ ref('int_totals') }} where sex = 'both' and age = 'All ages')
    {{ differs(
        'select *, total_id as id from totals semi join wholes using (total_id)',
        'select sums.*, wholes.total_id as id from by_location as sums left join wholes on '
        ~ same_series('sums', 'wholes')
    ) }}
{%- endmacro %}

{#- Holds wherever all the DALYs of a place and year are split into YLLs and YLDs. -#}
{% macro breaks_daly_sum() -%}
    with split_places as (
        select paths.total as location, burden.year
        from (
            select location, year, bool_and(is_sum_of_ylls_and_ylds) as is_split
            from {{ ref('int_burden_cells') }} where measure = 'dalys' group by all
        ) as burden
        inner join ({{ paths_with_groups() }}) as paths
            on paths.dimension = 'location' and burden.location = paths.part
        group by paths.total, burden.year
        having bool_and(burden.is_split)
    ),
    steps as (
        select dalys.series_id as whole_id, parts.series_id as part_id
        from {{ ref('int_series') }} as dalys
        semi join split_places
            on dalys.location = split_places.location and {{ same_year('dalys', 'split_places') }}
        inner join {{ ref('int_series') }} as parts
            on dalys.location = parts.location and {{ same_year('dalys', 'parts') }} and dalys.cause = parts.cause
        where dalys.measure = 'dalys' and parts.measure in ('ylls', 'ylds')
    )
    select total_id
    from (
        select total_id, summed_quantity_id, -value as value, 0 as slack
        from totals semi join steps on {{ series_of_total('total_id') }} = steps.whole_id
        union all
        select total_id + steps.whole_id - steps.part_id, summed_quantity_id, value, slack
        from totals inner join steps on {{ series_of_total('total_id') }} = steps.part_id
    )
    group by total_id, summed_quantity_id
    having abs(sum(value)) > sum(slack)
    -- A cause with YLLs alone has no DALYs, so a total that holds it is of different burden.
    qualify min(summed_quantity_id) over (partition by total_id) > 0
{%- endmacro %}

{% macro breaks_daly_sum_in_cells() -%}
    {%- set components -%}
        (from {{ ref('int_daly_components') }} where count_id in (
            select count_id from {{ ref('int_placed_counts') }} where series_id {{ in_slice() }}
        ))
    {%- endset -%}
    {{ differs(
        'select *, count_id as id from cells semi join ' ~ components ~ ' using (count_id)',
        'select cells.*, dalys.count_id as id from cells inner join ' ~ components
        ~ ' as dalys on cells.count_id = dalys.part_id'
    ) }}
{%- endmacro %}
