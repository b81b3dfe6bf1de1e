{#-
The aggregation identities. Each macro reads the CTEs of relations.sql, and returns the id of each
total or cell that breaks its identity.
-#}

{% macro identity_keys(alias, without='') -%}
    {%- for key in ['location', 'year', 'sex', 'age', 'risk', 'cause', 'measure'] if key != without -%}
        {{ alias }}.{{ key }}{{ ', ' if not loop.last }}
    {%- endfor -%}
{%- endmacro %}

{% macro same_keys(one, other, without='') -%}
    {%- for key in ['location', 'year', 'sex', 'age', 'risk', 'cause', 'measure'] if key != without -%}
        {{ one }}.{{ key }} is not distinct from {{ other }}.{{ key }}{{ ' and ' if not loop.last }}
    {%- endfor -%}
{%- endmacro %}

{% macro summed_values(parts) -%}
    {%- for column in ['burden', 'burden_slack', 'attributable', 'attributable_slack'] %}
    sum({{ parts }}.{{ column }}) as {{ column }}{{ ',' if not loop.last }}
    {%- endfor %}
{%- endmacro %}

{% macro differs(total, sums) -%}
    {%- for value in ['burden', 'attributable'] %}
    abs(coalesce({{ total }}.{{ value }}, 0) - coalesce({{ sums }}.{{ value }}, 0))
    > coalesce({{ sums }}.{{ value }}_slack, 0) {{ 'or' if not loop.last }}
    {%- endfor %}
{%- endmacro %}

{#- `or_else` is a further condition on `totals` and `sums` that breaks the identity. -#}
{% macro breaks_sum_of_cells(or_else='false') -%}
    with sums as (
        select inside.total_id, cells.risk, {{ summed_values('cells') }}
        from {{ ref('int_total_cells') }} as inside
        inner join cells on inside.count_id = cells.count_id
        group by inside.total_id, cells.risk
    )
    select totals.total_id
    from totals
    inner join sums on totals.total_id = sums.total_id and totals.risk = sums.risk
    where {{ differs('totals', 'sums') }} or {{ or_else }}
{%- endmacro %}

{% macro breaks_sum_along(dimension) -%}
    with steps as (select * from {{ ref('int_total_steps') }} where dimension = '{{ dimension }}'),
    sums as (
        select steps.total_id, totals.risk, {{ summed_values('totals') }}
        from steps
        inner join totals on steps.part_id = totals.total_id
        group by steps.total_id, totals.risk
    )
    select totals.total_id
    from totals
    semi join steps on totals.total_id = steps.total_id
    left join sums on totals.total_id = sums.total_id and totals.risk = sums.risk
    where {{ differs('totals', 'sums') }}
{%- endmacro %}

{#- The build sums places, then causes, and ages last. This sums the cells the other way round. -#}
{% macro breaks_reverse_order() -%}
    with by_sex as (
        select known.location, known.year, known.cause, known.measure, known.sex, cells.risk,
            {{ summed_values('cells') }}
        from cells
        inner join {{ ref('int_burden_cells') }} as known on cells.count_id = known.count_id
        group by all
    ),
    {%- for dimension, other, source in [('cause', 'location', 'by_sex'), ('location', 'cause', 'by_cause')] %}
    by_{{ dimension }} as (
        select paths.total as {{ dimension }}, {{ other }}, year, measure, risk, {{ summed_values(source) }}
        from {{ source }}
        inner join ({{ paths_with_groups() }}) as paths
            on paths.dimension = '{{ dimension }}' and {{ source }}.{{ dimension }} = paths.part
        group by all
    ){{ ',' if not loop.last }}
    {%- endfor %}
    select known.total_id
    from by_location as sums
    left join {{ ref('int_totals') }} as known
        on sums.location = known.location and {{ same_year('sums', 'known') }}
        and sums.cause = known.cause and sums.measure = known.measure
        and known.sex = 'both' and known.age = 'All ages'
    left join totals on known.total_id = totals.total_id and sums.risk = totals.risk
    where {{ differs('totals', 'sums') }}
{%- endmacro %}

{#- Holds wherever all the DALYs of a place and year are split into YLLs and YLDs. -#}
{% macro breaks_daly_sum(results) -%}
    {%- set key, known = ('total_id', 'int_totals') if results == 'totals' else ('count_id', 'int_burden_cells') -%}
    with split_places as (
        select paths.total as location, burden.year
        from {{ ref('int_burden_cells') }} as burden
        inner join ({{ paths_with_groups() }}) as paths
            on paths.dimension = 'location' and burden.location = paths.part
        where burden.measure = 'dalys'
        group by paths.total, burden.year
        having bool_and(burden.is_sum_of_ylls_and_ylds)
    ),
    steps as materialized (
        select dalys.{{ key }}, parts.{{ key }} as part_id
        from {{ ref(known) }} as dalys
        semi join split_places
            on dalys.location = split_places.location and {{ same_year('dalys', 'split_places') }}
        inner join {{ ref(known) }} as parts
            on dalys.location = parts.location and {{ same_year('dalys', 'parts') }}
            and dalys.sex = parts.sex and dalys.age = parts.age and dalys.cause = parts.cause
        where dalys.measure = 'dalys' and parts.measure in ('ylls', 'ylds')
    ),
    sums as (
        select steps.{{ key }}, parts.risk, {{ summed_values('parts') }}
        from steps
        inner join {{ results }} as parts on steps.part_id = parts.{{ key }}
        group by steps.{{ key }}, parts.risk
    )
    select dalys.{{ key }}
    from {{ results }} as dalys
    inner join sums on dalys.{{ key }} = sums.{{ key }} and dalys.risk = sums.risk
    -- A cause with YLLs alone has no DALYs, so a total that holds it is of different burden.
    where abs(dalys.burden - sums.burden) <= sums.burden_slack and ({{ differs('dalys', 'sums') }})
{%- endmacro %}
