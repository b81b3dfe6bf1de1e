with members as (
    select * from {{ ref('int_groups') }}
),

paths as (
    select * from {{ ref('int_rollup_paths') }} where not is_remainder
),

series as (
    select * from {{ ref('int_series') }}
    where not is_location_remainder and not is_cause_remainder
),

unknown as (
    select members.* from members
    anti join paths on members.dimension = paths.dimension and members.member_key = paths.total_key
),

-- A few guesses are enough, and each is tried against every name.
guesses as (
    select
        few.row_id,
        {{ likely_name('few.member', 'paths.total') }} as likely
    from (select * from unknown order by row_id limit 20) as few
    inner join paths on few.dimension = paths.dimension
    anti join members on few.name_key = members.name_key and paths.total_key = members.member_key
    group by few.row_id
),

without_burden as (
    select
        {{ finding('warning', 'group_member_unknown', 'unknown.input') }},
        format(
            '{}, column {}: there is no burden for {}, which the totals of {} therefore leave '
            || 'out.{} Add the burden, correct the name, or take it out of the group.',
            {{ first_origin('unknown') }}, unknown.dimension,
            {{ some_of("'''' || unknown.member || ''''") }}, {{ some_of('unknown.name') }},
            {{ did_you_mean('arg_min(guesses.likely, unknown.row_id)') }}
        ) as message
    from unknown
    left join guesses on unknown.row_id = guesses.row_id
    group by unknown.input, unknown.dimension, coalesce(unknown.grouping, unknown.name)
),

lacking as (
    {%- for dimension, other in [('location', 'cause'), ('cause', 'location')] %}
        select
            members.input,
            members.grouping,
            members.name,
            members.member,
            concat_ws(', ', whole.{{ other }}, whole.measure, whole.year) as what
        from members
        inner join series as whole on members.name_key = whole.{{ dimension }}_key
        anti join unknown on members.row_id = unknown.row_id
        anti join series as own
            on
                members.member_key = own.{{ dimension }}_key
                and whole.{{ other }} = own.{{ other }}
                and whole.measure = own.measure
                and {{ same_year('whole', 'own') }}
        where members.dimension = '{{ dimension }}'
        {{ 'union all' if loop.first }}
    {%- endfor %}
),

partial_totals as (
    select
        {{ finding('warning', 'partial_total', 'input') }},
        format(
            'The totals for {} leave out {}, for which there is no burden in {}. Add it, with 0 if '
            || 'that is right.',
            {{ some_of('name') }}, {{ some_of('member') }}, {{ some_of('what') }}
        ) as message
    from lacking
    group by input, coalesce(grouping, name)
),

grouped as (
    select distinct
        members.grouping,
        paths.part,
        count(distinct paths.part) over (partition by members.grouping) as part_count
    from members
    inner join paths on members.dimension = paths.dimension and members.member_key = paths.total_key
    where members.dimension = 'location'
),

-- A grouping should fill the smallest place that holds all of it, or with none, the whole study.
wholes as (
    select
        grouped.grouping,
        paths.total
    from grouped
    inner join paths on paths.dimension = 'location' and grouped.part = paths.part
    group by grouped.grouping, grouped.part_count, paths.total
    having count(*) = grouped.part_count
    qualify row_number() over (partition by grouped.grouping order by min(paths.distance)) = 1
),

unheld as (
    select distinct grouped.grouping from grouped
    anti join wholes on grouped.grouping = wholes.grouping
),

expected as (
    select  -- noqa: AM07
        wholes.grouping,
        paths.part
    from wholes
    inner join paths on paths.dimension = 'location' and wholes.total = paths.total
    union
    select
        unheld.grouping,
        paths.part
    from unheld
    inner join paths on paths.dimension = 'location'
),

left_out as (
    select
        {{ finding('warning', 'place_not_grouped', "'location_groups'") }},
        format(
            'No group of {} holds {}, so its groups do not add up to the whole, and inequality '
            || 'leaves that burden out. Put each place in a group, and share out any remainder.',
            ungrouped.grouping, {{ some_of('ungrouped.part') }}
        ) as message,
        list(distinct cells.cell_id) as cell_ids
    from expected as ungrouped
    anti join grouped on ungrouped.grouping = grouped.grouping and ungrouped.part = grouped.part
    inner join {{ ref('int_burden_cells') }} as cells on ungrouped.part = cells.location
    group by ungrouped.grouping
),

renamed as (
    select
        if(namesake_key is null, 'info', 'warning') as severity,
        input,
        'group_renamed' as code,
        format(
            '{}, column group: the totals of {} are named {}, because {}',
            {{ first_origin('members') }}, {{ some_of('"group"') }}, {{ some_of('name') }},
            if(
                namesake_key is null, 'another grouping has a group of the same name.',
                'the inputs have a ' || dimension || ' of that name which is not the same. Rows '
                || 'given for it say nothing about the group. Give the group another name.'
            )
        ) as message
    from members
    where is_summed and name != "group"
    group by input, dimension, grouping, namesake_key is null
)

{{ findings_from(['without_burden', 'partial_totals', 'left_out', 'renamed']) }}
