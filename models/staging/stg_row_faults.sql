-- depends_on: {{ ref('stg_gate') }}
{%- set stratum = 'location_key, year, sex' -%}
{%- set described = 'input, risk_key, cause_key, endpoint, scenario_key, change' -%}
{%- set row_key -%}
    {{ described }}, {{ stratum }}, age_start, age_end, is_age_unknown, measure_key, metric,
    category_key, level, family, {{ subject_row_keys() }}
{%- endset %}

with input_rows as not materialized ({{ rows_read() }}),

-- Sorting every row by its keys would take far longer than finding the few that may repeat.
repeated_hashes as (
    select hash({{ row_key }}) as key_hash
    from input_rows
    group by key_hash
    having count(*) > 1
),

repeats as (
    select
        row_id,
        input,
        file,
        origin,
        coalesce(unread_columns, first(unread_columns) over same_keys) as unread_columns,
        first(origin) over same_keys as first_origin,
        concat_ws(
            ', ', location, year::integer, sex, {{ age_label() }}, risk, cause, measure, endpoint,
            category, level, family, {{ subject_row_keys() | replace('_key', '') }}
        ) as row_keys,
        first(parent_key) over same_keys as first_parent_key,
        first(value) over same_keys as first_value,
        bool_and(is_download) over same_keys as is_among_downloads,
        (
            input in ('locations', 'causes')
            and coalesce(parent_key, '') = coalesce(first_parent_key, '')
        )
        -- Downloads that overlap hold the same estimate twice.
        or (
            input in ('burden', 'population')
            and is_among_downloads
            and abs(value - first_value) <= 1e-8 * value
        ) as is_harmless
    from input_rows
    -- Studies, surveys and people repeat, levels of exposure add up, and IHME's hierarchies yield
    -- to a user's own rows.
    where
        input not in ('studies', 'surveys', {{ person_tables() }})
        and not (input = 'exposure' and kind = 'level')
        and not (input in ('locations', 'causes', 'risks') and is_download)
        and hash({{ row_key }}) in (select repeated_hashes.key_hash from repeated_hashes)
    window same_keys as (partition by {{ row_key }} order by row_id)
    qualify row_number() over same_keys > 1
),

duplicates as (
    select
        {{ finding('error', 'duplicate_row', 'input') }},
        case when row_number() over (partition by file order by row_id) <= 20 then format(
            '{}: it is a duplicate of {}: both are for {}. Remove one, or correct the columns '
            || 'that should tell them apart. Duplicates in this file: {:,}.{}',
            origin, first_origin, row_keys, count(*) over (partition by file),
            coalesce(
                ' Nothing reads the column ' || unread_columns || '. If that is what differs, add '
                || 'it to the name of the location, or keep one of its values in mapping.yml.', ''
            )
        ) end as message,
        [row_id] as row_ids
    from repeats
    where not is_harmless
),

harmless_repeats as (
    select
        {{ finding('info', 'repeated_rows', 'input') }},
        format(
            '{}: it says the same as {}, and is used once.',
            {{ first_origin('repeats') }}, arg_min(first_origin, row_id)
        ) as message,
        list(row_id) as row_ids
    from repeats
    where is_harmless
    group by input, file
),

strata as (
    select
        {{ described }},
        {{ stratum }},
        age_start,
        age_end,
        min(risk) as risk,
        list(row_id) as row_ids,
        arg_min(origin, row_id) as origin,
        list_sort(list(distinct case when share_of = 'cases' then 'case_share' else kind end))
            as kinds,
        arg_max(origin, row_id) as last_origin,
        arg_min(origin, row_id) filter (where measured_share is not null) as measured_origin,
        sum(if(kind = 'category', value, measured_share)) as total_share
    from input_rows
    where input in ({{ risk_tables() }})
    group by {{ described }}, {{ stratum }}, age_start, age_end
),

mixed_kinds as (
    select
        {{ finding('error', 'mixed_kinds', 'input') }},
        format(
            '{}: it and {} describe {} in the same stratum in different ways ({}). Keep one way.',
            last_origin, origin, risk, array_to_string(kinds, ' and ')
        ) as message,
        row_ids
    from strata
    -- Categories may stand beside one measured form, as abstainers do beside drinkers.
    where
        len(kinds)
        > if(input != 'tmrel' and 'category' in kinds and 'case_share' not in kinds, 2, 1)
),

measured_shares as (
    select
        {{ finding('error', 'measured_share', 'input') }},
        format(
            '{}, column prevalence: this row has a mean, so it describes everyone who is in no '
            || 'other category of {}. But the shares of its stratum add to {}. Add a row for each '
            || 'other category, or give the mean of all people with no category or prevalence.',
            measured_origin, risk, {{ readable('total_share') }}
        ) as message,
        row_ids
    from strata
    where measured_origin is not null and abs(total_share - 1) > 0.015
),

overlapping_bands as (
    select
        {{ finding('error', 'overlapping_bands', 'older.input') }},
        format(
            '{}, columns age_start and age_end: ages {} overlap ages {} of {}, for {}. Make the '
            || 'bands meet; the end is excluded, so 45-49 is 45 to 50.',
            older.origin,
            {{ age_label('older.age_start', 'older.age_end') }},
            {{ age_label('younger.age_start', 'younger.age_end') }},
            younger.origin,
            older.risk
        ) as message,
        older.row_ids
    from strata as older
    inner join strata as younger
        on
            {%- for column in (described ~ ', ' ~ stratum).split(', ') %}
                older.{{ column }} is not distinct from younger.{{ column }} and
            {%- endfor %}
            older.age_start > younger.age_start
            and older.age_start < younger.age_end
            and older.age_end > younger.age_end
)

{{ findings_from([
    'duplicates', 'harmless_repeats', 'mixed_kinds', 'measured_shares', 'overlapping_bands'
]) }}
