{#- Inside the project an open age band ends at infinity, and a sex of 'both' means all. -#}

{% macro ages_contain(outer, inner) -%}
    ({{ outer }}.age_start <= {{ inner }}.age_start and {{ outer }}.age_end >= {{ inner }}.age_end)
{%- endmacro %}

{% macro ages_overlap(one, other) -%}
    ({{ one }}.age_start < {{ other }}.age_end and {{ one }}.age_end > {{ other }}.age_start)
{%- endmacro %}

{% macro same_ages(one, other) -%}
    ({{ one }}.age_start = {{ other }}.age_start and {{ one }}.age_end = {{ other }}.age_end)
{%- endmacro %}

{% macro sex_contains(outer, inner) -%}
    ({{ outer }}.sex in ('both', {{ inner }}.sex))
{%- endmacro %}

{% macro stratum_contains(outer, inner) -%}
    ({{ sex_contains(outer, inner) }} and {{ ages_contain(outer, inner) }})
{%- endmacro %}

{% macro sexes_overlap(one, other) -%}
    ({{ sex_contains(one, other) }} or {{ other }}.sex = 'both')
{%- endmacro %}

{% macro same_year(one, other) -%}
    ({{ one }}.year is not distinct from {{ other }}.year)
{%- endmacro %}

{% macro same_stratum(one, other) -%}
    ({{ one }}.location_key = {{ other }}.location_key and {{ same_year(one, other) }}
    and {{ one }}.sex = {{ other }}.sex and {{ same_ages(one, other) }})
{%- endmacro %}

{% macro same_pair(one, other) -%}
    ({{ one }}.risk_key = {{ other }}.risk_key and {{ one }}.cause_key = {{ other }}.cause_key)
{%- endmacro %}

{#- The name of a band, such as 45-49 or 80+. -#}
{% macro age_label(start='age_start', end='age_end') -%}
    case
        when {{ start }} = 0 and isinf({{ end }}) then 'All ages'
        when isinf({{ end }}) then format('{:g}+', {{ start }})
        when {{ start }} % 1 = 0 and {{ end }} % 1 = 0
            then format('{:g}-{:g}', {{ start }}, {{ end }} - 1)
        else format('{:.4g} to <{:.4g}', {{ start }}, {{ end }})
    end
{%- endmacro %}

{#- The marts show an open band with a null end. -#}
{% macro public_age_end(column) -%}
    nullif({{ column }}, 'infinity'::double)
{%- endmacro %}

{#- The ancestors of each location, cause or risk, itself included. -#}
{% macro ancestors_of(dimension) -%}
    select name_key, ancestor_key, distance
    from {{ ref('stg_ancestors') }}
    where dimension = '{{ dimension }}'
{%- endmacro %}

{% macro names_of(dimension) -%}
    select name_key, name, parent_key
    from {{ ref('stg_names') }}
    where dimension = '{{ dimension }}'
{%- endmacro %}

{#-
Each row of `relation` beside every ancestor of its location and of its cause. Materialised because
the planner, left free, joins the next table on cause alone and pairs every place with every other.
With `toward`, the only ancestors beyond the row's own names are those which that relation has.
-#}
{% macro under_each_ancestor(relation, causes=none, toward=none) -%}
    with climbed as materialized (
        select
            strata.*,
            locations.ancestor_key as upper_location_key,
            locations.distance as location_distance,
            causes.ancestor_key as upper_cause_key,
            causes.distance as cause_distance
        from {{ relation }} as strata
        {%- for dimension, ancestors in [('location', none), ('cause', causes)] %}
        inner join (
            select * from {{ ancestors or '(' ~ ancestors_of(dimension) ~ ')' }}
            {%- if toward %}
            where distance = 0 or ancestor_key in (select {{ dimension }}_key from {{ toward }})
            {%- endif %}
        ) as {{ dimension }}s on strata.{{ dimension }}_key = {{ dimension }}s.name_key
        {%- endfor %}
    )
    select * from climbed
{%- endmacro %}

{#- Whether a row of under_each_ancestor lies inside `total`, or else whether it meets `other`. -#}
{% macro climbs_into(climbed, total) -%}
    {{ climbs_to(climbed, total) }}
    and {{ stratum_contains(total, climbed) }}
{%- endmacro %}

{% macro climbs_across(climbed, other) -%}
    {{ climbs_to(climbed, other) }}
    and {{ sexes_overlap(climbed, other) }} and {{ ages_overlap(climbed, other) }}
{%- endmacro %}

{% macro climbs_to(climbed, other) -%}
    {{ climbed }}.upper_location_key = {{ other }}.location_key
    and {{ climbed }}.upper_cause_key = {{ other }}.cause_key and {{ same_year(climbed, other) }}
{%- endmacro %}

{#-
The ages that are left uncovered. `wholes` has the `keys` and the ages to cover, and `parts` the same
keys and the bands that cover them.
-#}
{% macro uncovered_ages(wholes, parts, keys) -%}
    {%- set key_list = keys | join(', ') -%}
    select {{ key_list }}, covered_to as age_start, band_start as age_end
    from (
        select
            {{ key_list }},
            age_start as band_start,
            max(age_end) over (
                partition by {{ key_list }} order by age_start, age_end
                rows between unbounded preceding and 1 preceding
            ) as covered_to
        from (
            select {{ key_list }}, age_start, age_end from {{ parts }}
            union all
            select {{ key_list }}, unnest([age_start, age_end]), unnest([age_start, age_end])
            from {{ wholes }}
        )
    )
    where band_start > covered_to
{%- endmacro %}

{#- The stratum columns of a mart. -#}
{% macro public_stratum(alias) -%}
    {{ alias }}.location, {{ alias }}.year, {{ alias }}.sex, {{ alias }}.age, {{ alias }}.age_start,
    {{ public_age_end(alias ~ '.age_end') }} as age_end
{%- endmacro %}
