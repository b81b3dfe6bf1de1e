{#-
Part of int_findings_scenarios. Of two rules that make the same change for the same people, the more
specific wins. These are the cases in which its author may have meant both, or the other.
-#}
{% macro displaced_rules() -%}
    with sets as (select * from {{ ref('int_scenario_sets') }} where input = 'scenarios'),

    rivals as (
        select * from sets qualify count(*) over (partition by scenario_key, risk_key, change) > 1
    ),

    contests as (
        select
            rivals.set_id as loser_id,
            case rivals.change
                {%- for change in scenario_changes().split() %}
                when '{{ change }}' then parts.new_{{ change }}_id
                {%- endfor %}
            end as winner_id,
            list(distinct parts.cell_id) as cell_ids
        from rivals
        inner join {{ ref('int_scenario_reach') }} as reach on rivals.set_id = reach.set_id
        inner join {{ ref('int_scenario_cell_parts') }} as parts
            on rivals.scenario_key = parts.scenario_key and rivals.risk_key = parts.risk_key
            and reach.cell_id = parts.cell_id and reach.endpoint = parts.endpoint
            and {{ stratum_contains('rivals', 'parts') }}
        where winner_id != loser_id
        group by all
    ),

    moves as (
        select set_id, row_id, origin, category_key, category, value
        from {{ ref('int_risk_inputs') }}
        where change = 'move'
    )

    select
        {{ finding('warning', 'move_displaced', "'scenarios'") }},
        format(
            '{}: in the scenario ''{}'', the move from {} is not made for the people of {}, whose more '
            || 'specific rows replace every other move. Repeat the row for them, with an amount of 0 if '
            || 'they are to stay.',
            lost.origin, winners.scenario, lost.category, {{ some_of('winners.origin') }}
        ) as message,
        flatten(list(contests.cell_ids)) as cell_ids
    from contests
    inner join sets as winners on contests.winner_id = winners.set_id
    inner join moves as lost on contests.loser_id = lost.set_id and lost.value > 0
    anti join moves as made on contests.winner_id = made.set_id and lost.category_key = made.category_key
    group by lost.origin, winners.scenario, lost.category
    union all
    select
        {{ finding('warning', 'rules_cross', "'scenarios'") }},
        format(
            '{}: in the scenario ''{}'', this rule and that of {} reach some of the same people, and '
            || 'neither lies within the other. Those people take the latter alone. Add a row for just them.',
            losers.origin, losers.scenario, {{ some_of('winners.origin') }}
        ),
        flatten(list(contests.cell_ids))
    from contests
    inner join sets as winners on contests.winner_id = winners.set_id
    inner join sets as losers on contests.loser_id = losers.set_id
    where winners.total != losers.total and not (
        {{ stratum_contains('losers', 'winners') }} and (losers.year is null or winners.year is not null)
    )
    group by losers.origin, losers.scenario
{%- endmacro %}
