{%- set stratum = ['endpoint', 'location_key', 'year', 'sex', 'age_start', 'age_end'] -%}

with causes as ({{ ancestors_of('cause') }}),

places as (
    select
        name_key,
        list(ancestor_key) as place_keys
    from ({{ ancestors_of('location') }})
    group by name_key
),

input_rows as (
    select * from {{ ref('stg_input_rows') }}
),

-- A loan is for the narrower of two causes: that of the link, and that of the mediator's row.
meetings as (
    select
        ancestor_key as link_key,
        name_key as lent_key,
        name_key as cause_key,
        distance as link_distance,
        0 as lent_distance
    from causes
    union
    select
        name_key as link_key,
        ancestor_key as lent_key,
        name_key as cause_key,
        0 as link_distance,
        distance as lent_distance
    from causes
),

offers as (
    select
        links.row_id as mediation_row_id,
        lent.row_id as lent_row_id,
        links.risk_key,
        meetings.cause_key,
        meetings.lent_distance,
        lent.kind,
        lent.{{ stratum | join(', lent.') }},
        places.place_keys
    from input_rows as links
    inner join meetings on links.cause_key = meetings.link_key
    inner join input_rows as lent
        on links.mediator_key = lent.risk_key and meetings.lent_key = lent.cause_key
    inner join places on lent.location_key = places.name_key
    where
        links.input = 'mediation'
        and links.mediator_change is not null
        and lent.input = 'relative_risk'
    qualify row_number() over (
        partition by links.risk_key, lent.row_id, meetings.cause_key order by meetings.link_distance
    ) = 1
),

-- Under one cause, rows are ranked by stratum alone, so that must agree with their rank by cause.
rivalries as (
    select
        offers.mediation_row_id,
        offers.lent_row_id,
        offers.cause_key,
        {%- for name, wide, narrow in [
            ('is_hidden', 'nearer', 'offers'), ('is_wider', 'offers', 'nearer')
        ] %}
            {{ wide }}.location_key in {{ narrow }}.place_keys
            {%- for key in ['year', 'endpoint'] %}
                and ({{ wide }}.{{ key }} is null or {{ narrow }}.{{ key }} is not null)
            {%- endfor %}
            and {{ stratum_contains(wide, narrow) }} as {{ name }},
        {%- endfor %}
        nearer.kind
    from offers
    inner join offers as nearer
        on
            offers.mediation_row_id = nearer.mediation_row_id
            and offers.cause_key = nearer.cause_key
            and offers.lent_distance > nearer.lent_distance
    where
        (offers.location_key in nearer.place_keys or nearer.location_key in offers.place_keys)
        and (offers.year = nearer.year) is not false
        and (offers.endpoint = nearer.endpoint) is not false
        and {{ sexes_overlap('offers', 'nearer') }}
        and {{ ages_overlap('offers', 'nearer') }}
),

own_pairs as (
    select
        risk_key,
        cause_key
    from input_rows
    where input = 'relative_risk'
    union
    select
        risk_key,
        cause_key
    from {{ ref('int_evidence_pairs') }}
    where status = 'used'
),

-- A relative risk serves every cause under its own, where a borrowed one would be more specific.
served as (
    select
        own_pairs.risk_key,
        causes.name_key as cause_key
    from own_pairs
    inner join causes on own_pairs.cause_key = causes.ancestor_key
)

select
    offers.mediation_row_id,
    offers.lent_row_id,
    offers.cause_key,
    bool_or(not rivalries.is_wider or rivalries.kind != 'increment') is true as is_contested
from offers
anti join served on {{ same_pair('offers', 'served') }}
left join rivalries
    on
        offers.mediation_row_id = rivalries.mediation_row_id
        and offers.lent_row_id = rivalries.lent_row_id
        and offers.cause_key = rivalries.cause_key
where offers.kind = 'increment'
group by offers.mediation_row_id, offers.lent_row_id, offers.cause_key
having bool_or(rivalries.is_hidden) is not true
