with pairs as (
    select
        *,
        has_exposure or input = 'direct_paf' as is_wanted
    from {{ ref('int_pairs') }}
    where has_effect
),

pair_cells as (
    select * from {{ ref('int_pair_cells') }}
),

cells as (
    select * from {{ ref('int_cells') }} where risk_key is null
),

missing as (
    select * from pairs
    where is_wanted and not is_in_burden and exists (select 1 from cells)
),

likely_causes as (
    select
        {{ finding('warning', 'unmatched_name', 'missing.input') }},
        format(
            '{}, column cause: {} gets no PAF for {}', min(missing.origin),
            {{ some_of('missing.risk') }}, {{ some_of("'''' || missing.cause || ''''") }}
        ) || if(
            missing.is_part_of_meant,
            format(
                ', since the burden has only the wider cause ''{0}''. Give the burden of its '
                || 'parts, or a relative risk for {0} as a whole.', missing.meant_cause
            ),
            ', which matches nothing in burden.' || {{ did_you_mean('missing.meant_cause') }}
            || ' If they are the same, say so in aliases.'
        ) as message,
        list(distinct pair_cells.cell_id) as cell_ids
    from missing
    inner join pair_cells on {{ same_pair('missing', 'pair_cells') }}
    group by missing.input, missing.meant_cause, missing.is_part_of_meant
),

-- The burden that no row pairs with any risk, where a cause under another name would be.
unpaired as (
    select
        cells.*,
        cells.cause_key not in (
            select known.cause_key from {{ ref('stg_input_rows') }} as known
            where known.is_gbd_cause
        ) and not regexp_matches(
            cells.cause, '(?i)\b(other|rest|remain|ill.defined|unspecified|unknown)'
        ) as is_unfamiliar
    from cells
    anti join pair_cells on cells.cell_id = pair_cells.cell_id
),

unfamiliar as (
    select
        nullif({{ some_of('if(is_unfamiliar, cause, null)') }}, '') as causes,
        list(cell_id) filter (where is_unfamiliar) as cell_ids
    from unpaired
),

strangers as (
    select
        missing.*,
        missing.risk_key in (
            select found.risk_key from pairs as found where found.is_in_burden
        ) as has_others
    from missing
    where missing.meant_cause is null
),

unmatched_causes as (
    select
        {{ finding('warning', 'unmatched_name', 'strangers.input') }},
        format(
            '{}, column cause: the burden has no {}, so the totals of {} leave {} out.{} Link any '
            || 'that are the same in aliases. Add the burden of the others, or {}.',
            min(strangers.origin), {{ some_of("'''' || strangers.cause || ''''") }},
            {{ some_of('strangers.risk') }},
            if(count(distinct strangers.cause) = 1, 'it', 'them'),
            coalesce(' Nothing is paired with the burden''s ' || min(unfamiliar.causes) || '.', ''),
            if(bool_and(strangers.is_library), 'say that they are left out', 'remove their rows')
        ) as message,
        any_value(unfamiliar.cell_ids) as cell_ids
    from strangers
    cross join unfamiliar
    where not (strangers.is_reference and strangers.has_others) or unfamiliar.causes is not null
    group by strangers.input
),

spare_pairs as (
    select
        {{ finding('info', 'unused_rows', 'input') }},
        format(
            '{}: the study has no use for {} pair(s) of risk and cause.',
            {{ file_of('origin') }}, count(*)
        ) || coalesce(
            ' It has no exposure to '
            || nullif({{ some_of('if(is_wanted, null, risk)') }}, '') || '.', ''
        ) || coalesce(
            ' It has no burden of '
            || nullif({{ some_of('if(is_wanted, cause, null)') }}, '') || '.', ''
        ) as message
    from pairs
    where is_reference and not (is_wanted and (is_in_burden or meant_cause is not null))
    group by input, {{ file_of('origin') }}
),

given as (
    select
        exists(select 1 from {{ ref('int_burden_cells') }}) as has_burden,
        coalesce(list(distinct sets.input), []) as inputs,
        exists(select 1 from {{ ref('int_evidence_pairs') }} as pairs where pairs.status != 'used')
            as has_unused_studies,
        exists(select 1 from {{ ref('int_topics') }}) as has_surveys
    from {{ ref('int_input_sets') }} as sets
),

no_paf as (
    select
        case
            -- The scores are results too, and findings say why their pairs give no PAF.
            when has_unused_studies and (has_burden or len(inputs) > 0) then 'warning'
            when has_unused_studies or (has_surveys and not has_burden) then 'info'
            when
                (has_burden and len(inputs) > 0)
                or list_has_all(inputs, ['exposure', 'relative_risk'])
                then 'error'
            else 'warning'
        end as severity,
        'inputs' as input,
        'nothing_matches' as code,
        'Nothing matches, so there is no PAF. One needs direct_paf, or exposure and relative_risk '
        || 'for the same risk, in a cause, location, year, sex and age of the burden.' as message
    from given
    where not exists (select 1 from {{ ref('int_paf_calculations') }})
)

{{ findings_from(['likely_causes', 'unmatched_causes', 'spare_pairs', 'no_paf']) }}
