with input_rows as not materialized (
    select * from {{ ref('stg_input_rows') }}
),

links as (
    select * from {{ ref('stg_links') }} where problem is null
),

mentions as (
    {%- for dimension in ['location', 'cause', 'risk'] %}
        select
            '{{ dimension }}' as dimension,
            {{ dimension }}_key as name_key,
            {{ dimension }} as name,
            -- IHME's hierarchies name everything, so the user's own spellings come before them.
            (input != 'burden', is_download and input = '{{ dimension }}s', min(row_id))
                as precedence
        from input_rows
        -- A group's member that nothing else names must not join the hierarchy.
        where {{ dimension }} is not null and input != '{{ dimension }}_groups'
        group by {{ dimension }}_key, {{ dimension }}, input, is_download
        union all
        select
            '{{ dimension }}' as dimension,
            unnest([name_key, parent_key]) as name_key,
            unnest([name, parent]) as name,
            (true, true, row_id) as precedence
        from links
        where input = '{{ dimension }}s'
        union all
        select
            '{{ dimension }}' as dimension,
            'all {{ dimension }}s' as name_key,
            'All {{ dimension }}s' as name,
            (false, false, -1) as precedence
        {{ 'union all' if not loop.last }}
    {%- endfor %}
    union all
    select
        'cause' as dimension,
        cause_key as name_key,
        cause as name,
        (true, true, 9223372036854775807) as precedence
    from {{ ref('nutrition_causes') }}
    where
        effect != 'surface'
        and (
            select
                bool_or(input_rows.input in ('surveys', {{ person_tables() }}))
                and not bool_or(input_rows.input in ({{ burden_tables() }}))
            from input_rows
        )
    union all
    select
        'risk' as dimension,
        risk_key as name_key,
        risk as name,
        (true, true, 9223372036854775807) as precedence
    from {{ ref('nutrition_topics') }}
    where
        risk is not null
        and exists (
            select 1 from input_rows
            where input_rows.input in ('surveys', {{ person_tables() }})
        )
),

names as (
    select
        dimension,
        name_key,
        arg_min(name, precedence) as name
    from mentions
    group by dimension, name_key
),

-- An outcome with an absolute risk is no part of a study's All causes, unless causes says so.
apart as (
    select distinct cause_key as name_key
    from input_rows
    where
        input = 'absolute_risk'
        and exists (
            select 1 from input_rows as others
            where others.input in ({{ burden_tables() }}) or others.cause_key = 'all causes'
        )
)

select
    names.dimension,
    names.name_key,
    names.name,
    nullif(
        coalesce(
            links.parent_key, if(apart.name_key is null, 'all ' || names.dimension || 's', null)
        ),
        names.name_key
    ) as parent_key
from names
left join links on names.dimension || 's' = links.input and names.name_key = links.name_key
left join apart on names.dimension = 'cause' and names.name_key = apart.name_key
