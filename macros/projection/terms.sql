{#-
Each cell of the base year, as its burden and as what the scenario averts, in each band that it
reaches. A cell that is wider than a band has one rate throughout. A cell in no band has a null one.
-#}
{% macro projected_cells() -%}
    with cells as (
        select places.location_id as place_id, kept.* replace (places.scenario_key as scenario_key)
        from {{ ref('int_projected_places') }} as places
        inner join {{ ref('int_rollup_paths') }} as paths
            on paths.dimension = 'location' and places.location = paths.total
        inner join {{ ref('int_kept_totals') }} as kept
            on paths.part = kept.location and places.base_year is not distinct from kept.year
        where places.followed_places = [places.location]
            and kept.is_cell and kept.measure not in ('ylls', 'dalys')
            and (kept.kind = 'burden' or (kept.kind = 'scenario' and kept.scenario_key = places.scenario_key))
    ),

    overlaps_with as (
        select
            cells.*,
            bands.band_id,
            bands.population as band_population,
            if(cells.sex = 'both', bands.sex, cells.sex) as shared_sex,
            greatest(cells.age_start, bands.age_start) as shared_start,
            least(cells.age_end, bands.age_end) as shared_end,
            -- An open band is taken to be ten years wide.
            bands.population * least(1, (shared_end - shared_start)
                / if(isinf(bands.age_end), 10, bands.age_end - bands.age_start)) as people,
            not {{ stratum_contains('bands', 'cells') }} as is_spread
        from cells
        left join {{ ref('int_projected_bands') }} as bands
            on cells.place_id = bands.place_id
            and {{ sexes_overlap('cells', 'bands') }} and {{ ages_overlap('cells', 'bands') }}
            and not contains(cells.sex || cells.age, '(remainder)')
    )

    select
        scenario_key, place_id, band_id, total_id, kind, risk_key, risk, cause, cause_key, measure,
        shared_sex as sex, shared_start as age_start, shared_end as age_end, draws_id, value, burden,
        people / fsum(people) over (partition by place_id, draws_id) / band_population as per_person,
        is_spread
    from overlaps_with
{%- endmacro %}

{#-
What each term adds to the count that is averted in each year: today's count less the policy's.

    averted = fall in the rate * person-years with the policy - today's rate * life-years gained

So the people who are saved fall ill and die, later, at the rates of their age.
-#}
{% macro averted_by_term() -%}
    select
        terms.term_id,
        terms.band_id,
        terms.measure,
        lived.year,
        terms.value * terms.per_person * case
            when terms.is_averted
                then terms.weights[lived.year - bands.start_year + 1] * lived.person_years_with_policy
            else lived.person_years - lived.person_years_with_policy
        end as averted
    from {{ ref('int_projected_terms') }} as terms
    inner join {{ ref('int_projected_bands') }} as bands on terms.band_id = bands.band_id
    inner join {{ ref('int_projected_draws') }} as lived on terms.band_id = lived.stratum_id
{%- endmacro %}
