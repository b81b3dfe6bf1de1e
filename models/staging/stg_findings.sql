with input_rows as not materialized (
    select * from {{ ref('stg_input_rows') }}
),

links as (
    select * from {{ ref('stg_links') }}
),

of_reader as ({{ reader_findings() }}),

cited as (
    select
        each_origin.message,
        list(input_rows.row_id) as row_ids
    from (select
        message,
        unnest(origins) as origin
    from of_reader) as each_origin
    inner join input_rows on each_origin.origin = input_rows.origin
    group by each_origin.message
),

from_reader as (
    select
        of_reader.* exclude (origins),  -- noqa: RF02
        cited.row_ids
    from of_reader
    left join cited on of_reader.message = cited.message
),

row_faults as (
    select * from {{ ref('stg_row_faults') }} where message is not null
),

cycles as (
    select
        {{ finding('error', 'hierarchy_cycle', 'input') }},
        format(
            '{}, column parent: ''{}'' closes a cycle, for it is itself part of ''{}''. Leave the '
            || 'parent of the topmost name empty.', origin, parent, name
        ) as message
    from links
    where problem = 'cycle'
),

too_deep as (
    select
        {{ finding('error', 'hierarchy_too_deep', 'input') }},
        format(
            '{}, column parent: ''{}'' has more than the limit of {} levels above it. Check that '
            || 'each parent is a group that holds the name, and not the row before it.',
            {{ first_origin('links') }}, arg_min(name, row_id), {{ deepest_hierarchy() }}
        ) as message
    from links
    -- Whatever hangs below a cycle has no top either.
    where problem = 'too_deep' and input not in (select cycles.input from cycles)
    group by input
),

spellings as (
    {%- for dimension in ['location', 'cause', 'risk', 'category'] %}
        select
            '{{ dimension }}' as dimension,
            array_to_string(list_sort(list(distinct {{ dimension }})), ' = ') as names
        from input_rows
        group by {{ dimension }}_key
        having count(distinct lower({{ dimension }})) > 1
        {{ 'union all' if not loop.last }}
    {%- endfor %}
),

names_merged as (
    select
        {{ finding('info', 'names_merged', "'inputs'") }},
        format('These spellings are taken as one {}: {}.', dimension, names) as message
    from spellings
),

-- A study's own models may have vars, so only a near miss is reported.
misspelt_vars as (
    select
        {{ finding('warning', 'misspelt_var', "'inputs'") }},
        format(
            'riskburden does not read the var {}. Did you mean {}?',
            given, arg_max(known, jaro_winkler_similarity(lower(given), known))
        ) as message
    from ({{ unread_vars() }})
    where jaro_winkler_similarity(lower(given), known) > 0.9
    group by given
),

example as (
    select
        {{ finding('warning', 'example_inputs', "'inputs'") }},
        if(
            example = 'usa',
            'These are the results of the example of the United States. Its deaths are the yearly '
            || 'mean of 1999 to 2020, labelled 2010, and its exposure is of 2007 to 2012.',
            'These are the example''s results, and every place named Simulated is made up.'
        ) || ' To build your own files, add --vars "{inputs: FOLDER}".' as message
    from {{ ref('stg_settings') }}
    where is_example
)

{{ findings_from([
    'from_reader', 'row_faults', ref('stg_findings_counts'), 'cycles', 'too_deep', 'names_merged',
    'misspelt_vars', 'example'
]) }}
