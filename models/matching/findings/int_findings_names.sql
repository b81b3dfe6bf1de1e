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
    ('cause', 'relative_risk', 'burden'),
    ('cause', 'direct_paf', 'burden'),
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
        ]) as input,
        ancestors.ancestor_key as name_key
    from mentions
    inner join ancestors
        on mentions.dimension = ancestors.dimension and mentions.name_key = ancestors.name_key
),

candidates as (
    select distinct
        partners.dimension,
        partners.input,
        partners.name_key,
        names.name
    from partners
    inner join names on partners.dimension = names.dimension and partners.name_key = names.name_key
    where names.parent_key is not null
),

unmatched as (
    select
        mentions.*,
        names.name,
        expectations.partner
    from mentions
    inner join names on mentions.dimension = names.dimension and mentions.name_key = names.name_key
    inner join expectations
        on mentions.dimension = expectations.dimension and mentions.input = expectations.input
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

nearest as (
    select
        unmatched.input,
        unmatched.dimension,
        replace(unmatched.partner, 'effects', 'relative_risk or direct_paf') as partner,
        unmatched.row_id,
        unmatched.origin,
        unmatched.name,
        {{ nearest_name('unmatched.name', 'candidates.name') }} as nearest
    from unmatched
    inner join candidates
        on unmatched.dimension = candidates.dimension and unmatched.partner = candidates.input
    group by all
),

-- A table for every country, beside the burden of one, must not bury the name that is misspelt.
ranked as (
    select
        *,
        count(*) over same_tables <= 10 or row_number() over (
            same_tables order by jaro_winkler_similarity(lower(name), lower(nearest)) desc, name asc
        ) <= 3 as is_named_alone
    from nearest
    window same_tables as (partition by input, dimension, partner)
),

unmatched_names as (
    select
        {{ finding('warning', 'unmatched_name', 'input') }},
        format(
            '{}, column {}: ''{}'' matches nothing in {}. The nearest name there is ''{}''. If '
            || 'they are the same, say so in aliases.', origin, dimension, name, partner, nearest
        ) as message
    from ranked
    where is_named_alone
    union all
    select
        {{ finding('warning', 'unmatched_name', 'input') }},
        format(
            '{}, column {}: further names match nothing in {}: {}.',
            arg_min(origin, row_id), dimension, partner,
            array_to_string(list(name order by name)[:300], '; ')
        ) as message
    from ranked
    where not is_named_alone
    group by input, dimension, partner
)

{{ findings_from(['unmatched_names']) }}
