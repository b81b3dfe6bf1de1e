with names as (
    select * from {{ ref('stg_names') }}
),

ancestors as (
    select * from {{ ref('stg_ancestors') }}
),

mentions as (
    select * from {{ ref('int_name_mentions') }}
),

-- A name in one input should be found in another, itself or as a parent of a name there.
-- The causes of relative risks are in int_findings_pairs.
expectations (dimension, input, partner) as (
    values
    ('location', 'exposure', 'burden'),
    ('location', 'relative_risk', 'burden'),
    ('location', 'direct_paf', 'burden'),
    ('location', 'tmrel', 'burden'),
    ('location', 'scenarios', 'burden'),
    ('location', 'ensemble_weights', 'burden'),
    ('location', 'population', 'burden'),
    ('location', 'burden', 'locations'),
    ('cause', 'studies', 'burden'),
    ('cause', 'mediation', 'burden'),
    ('cause', 'causes', 'burden'),
    ('location', 'covariates', 'locations'),
    ('location', 'population_forecast', 'locations'),
    ('location', 'livebirths', 'locations'),
    ('risk', 'indicators', 'relative_risk'),
    ('risk', 'exposure', 'relative_risk'),
    ('risk', 'relative_risk', 'exposure'),
    ('risk', 'studies', 'exposure'),
    ('risk', 'tmrel', 'relative_risk'),
    ('risk', 'ensemble_weights', 'exposure'),
    ('risk', 'risks', 'effects')
),

partners as (
    select
        mentions.dimension,
        unnest([
            mentions.input,
            case when mentions.input in ('studies', 'mediation') then 'relative_risk' end,
            case when mentions.input in ('cause_deaths', 'sequela_prevalence') then 'burden' end,
            if(mentions.input in ('relative_risk', 'direct_paf', 'studies'), 'effects', null)
        ] || if(
            mentions.input = 'absolute_risk' and mentions.dimension != 'location',
            ['relative_risk', 'effects', 'burden'], []
        )) as input,
        ancestors.ancestor_key as name_key,
        ancestors.distance = 0 as is_stated
    from mentions
    inner join ancestors
        on mentions.dimension = ancestors.dimension and mentions.name_key = ancestors.name_key
),

candidates as (
    select
        partners.dimension,
        partners.input,
        partners.name_key,
        names.name,
        bool_or(partners.is_stated) as is_stated
    from partners
    inner join names on partners.dimension = names.dimension and partners.name_key = names.name_key
    where names.parent_key is not null
    group by partners.dimension, partners.input, partners.name_key, names.name
),

unmatched as (
    select
        mentions.*,
        names.name,
        expectations.partner,
        count(*) over (partition by mentions.input, mentions.dimension) as name_count
    from mentions
    inner join names on mentions.dimension = names.dimension and mentions.name_key = names.name_key
    inner join expectations
        on mentions.dimension = expectations.dimension and mentions.input = expectations.input
    semi join candidates as any_name
        on mentions.dimension = any_name.dimension and expectations.partner = any_name.input
    anti join candidates
        on
            mentions.dimension = candidates.dimension
            and expectations.partner = candidates.input
            and mentions.name_key = candidates.name_key
    -- Population is summed up the hierarchy, so it may be for places finer than the burden's.
    where
        (mentions.input != 'population' or names.parent_key = 'all locations')
        and mentions.is_in_full_list is false
),

-- In a long list, only a name that the table does not have already can be the one that was meant.
guessed as (
    select
        unmatched.*,
        {{ likely_name(
            'unmatched.name',
            "if(mentions.input is null or (unmatched.name_count <= 10 and unmatched.dimension = 'location'), "
            ~ 'candidates.name, null)'
        ) }} as likely,
        bool_or(mentions.input is null and candidates.is_stated) as is_any_lacking
    from unmatched
    inner join candidates
        on unmatched.dimension = candidates.dimension and unmatched.partner = candidates.input
    left join mentions
        on
            unmatched.input = mentions.input
            and candidates.dimension = mentions.dimension
            and candidates.name_key = mentions.name_key
    group by all
),

named_cells as (
    {%- for dimension in ['location', 'cause'] %}
        select
            '{{ dimension }}' as dimension,
            {{ dimension }}_key as name_key,
            list(cell_id) as cell_ids
        from {{ ref('int_cells') }}
        group by {{ dimension }}_key
        union all
    {%- endfor %}
    select
        'risk' as dimension,
        risk_key as name_key,
        list(cell_id) as cell_ids
    from {{ ref('int_pair_cells') }}
    where state != 'not_meant'
    group by risk_key
),

-- A table for every country, beside the burden of one, must not bury the name that is misspelt.
judged as (
    select
        guessed.*,
        named_cells.cell_ids,
        guessed.likely is null and case
            when guessed.input in ('burden', 'relative_risk') and guessed.partner != 'burden'
                then false
            when guessed.dimension = 'location' and guessed.partner = 'burden'
                then not guessed.is_any_lacking
            when guessed.input = 'exposure' and guessed.is_any_lacking then false
            else guessed.input = 'causes' or guessed.name_count > 10
        end as is_spare
    from guessed
    left join names on guessed.dimension = names.dimension and guessed.likely = names.name
    left join named_cells
        on
            guessed.dimension = named_cells.dimension
            and named_cells.name_key
            = coalesce(if(guessed.input = 'burden', null, names.name_key), guessed.name_key)
    -- Those of a reference file are in int_findings_pairs, and a likely pair is told of once.
    where not (guessed.input = 'relative_risk' and guessed.dimension = 'risk' and (
        guessed.likely is not null or guessed.name_key in (
            select pairs.risk_key from {{ ref('int_pairs') }} as pairs
            group by pairs.risk_key
            having bool_or(pairs.is_reference) and not bool_or(
                pairs.input = 'direct_paf' and pairs.is_in_burden
            )
        )
    ))
),

unmatched_names as (
    select
        if(is_spare, 'info', 'warning') as severity,
        input,
        'unmatched_name' as code,
        format(
            '{}, column {}: {} {} nothing in {}.', arg_min(origin, row_id), dimension,
            {{ some_of("'''' || name || ''''") }}, if(count(*) = 1, 'matches', 'match'),
            replace(partner, 'effects', 'relative_risk or direct_paf')
        ) || {{ did_you_mean('likely') }} || case
            when is_spare then ''
            when likely is not null then ' If they are the same, say so in aliases.'
            else ' Add rows there, or say in aliases which name is meant.'
        end as message,
        flatten(list(cell_ids)) as cell_ids
    from judged
    group by
        input, dimension, partner, is_spare, likely,
        if(is_spare or (name_count > 10 and likely is null and dimension != 'risk'), null, name)
)

{{ findings_from(['unmatched_names']) }}
