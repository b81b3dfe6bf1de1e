with sets as (select * from {{ ref('int_input_sets') }}),

cells as (
    select * from {{ ref('int_cells') }}
),

matches as (
    select * from {{ ref('int_matches') }}
),

by_cell as (
    select
        matches.cell_id,
        matches.endpoint,
        sets.input,
        sets.risk,
        {{ cell_text('cells') }} as cell,
        min(sets.row_id) as row_id,
        arg_min(sets.origin, sets.row_id) as origin,
        arg_max(sets.origin, sets.row_id) as last_origin,
        -- int_findings_library warns where the library's sexes are mixed.
        count(distinct matches.fingerprint) > 1 and not bool_and(sets.is_library) as varies,
        count(*) < parts.cell_part_count as has_partial_effect,
        count(matches.calculation_id) between 1 and count(*) - 1 as has_partial_exposure,
        count(matches.calculation_id) > 0 as has_paf,
        bool_or(matches.is_override) as is_override
    from matches
    inner join sets on coalesce(matches.direct_set_id, matches.rr_set_ids[1]) = sets.set_id
    inner join {{ ref('int_cell_parts') }} as parts on matches.cell_part_id = parts.cell_part_id
    inner join cells on matches.cell_id = cells.cell_id
    group by matches.cell_id, matches.endpoint, sets.input, sets.risk, cell, parts.cell_part_count
),

effect_varies as (
    select
        {{ finding('error', 'varies_within_cell', 'input') }},
        format(
            '{}: the {} for {} varies within one cell of the burden ({}); compare {}. Cases are '
            || 'not spread like people, so the values cannot be averaged. Give finer burden, in '
            || 'the same ages and sexes.',
            {{ first_origin('by_cell') }},
            case when input = 'direct_paf' then 'PAF' else 'relative risk' end,
            risk, arg_min(cell, (row_id, cell)), arg_min(last_origin, (row_id, cell))
        ) as message
    from by_cell
    where varies
    group by input, risk
),

partial_effect as (
    select
        {{ finding('warning', 'covers_part_of_cell', 'input') }},
        format(
            '{}: the row for {} covers only part of a cell''s ages or sexes, and is applied to the '
            || 'whole of its burden ({}). Finer burden would avoid this.',
            {{ first_origin('by_cell') }}, risk, {{ some_of('cell') }}
        ) as message,
        list(cell_id) as cell_ids
    from by_cell
    where has_partial_effect and has_paf
    group by input, risk
),

partial_exposure as (
    select
        {{ finding('warning', 'covers_part_of_cell', "'exposure'") }},
        format(
            'The exposure to {} covers only part of a cell''s ages or sexes, and stands for the '
            || 'whole cell ({}). Add exposure for the rest, or give finer burden.',
            string_agg(distinct risk, '; ' order by risk), {{ some_of('cell') }}
        ) as message,
        list(distinct cell_id) as cell_ids
    from by_cell
    where has_partial_exposure
    having count(*) > 0
),

overrides as (
    select
        {{ finding('warning', 'direct_paf_wins', 'input') }},
        format(
            '{}: this PAF for {} is used in place of the one that exposure and relative risk would '
            || 'give ({}). Remove the one that you do not want.',
            {{ first_origin('by_cell') }}, risk, {{ some_of('cell') }}
        ) as message,
        list(cell_id) as cell_ids
    from by_cell
    where is_override
    group by input, risk
)

{{ findings_from(['effect_varies', 'partial_effect', 'partial_exposure', 'overrides']) }}
