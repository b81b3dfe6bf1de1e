-- Why a cell's attributable burden changed, by Das Gupta's (1993) method. It is the product of:
--
--     population   all the people of the place
--     ageing       the cell's share of them
--     exposure     PAF / (1 - PAF)
--     other        the rate without the risk: burden * (1 - PAF) / the cell's people
--
-- A factor's effect is its change, times the product of the other three, averaged over every order
-- of changing the four. That average is
--
--     (their product before + 4 * the product of their midpoints + their product after) / 6
--
-- A total's effects are the sums of its cells'.
with rates as (
    select
        pair_id,
        from_all_people as population_1,
        to_all_people as population_2,
        from_people / from_all_people as ageing_1,
        to_people / to_all_people as ageing_2,
        -- A cell with nobody in it has no rate or PAF, and takes the other year's.
        coalesce(from_burden / nullif(from_people, 0), to_burden / nullif(to_people, 0), 0)
            as rate_1,
        coalesce(to_burden / nullif(to_people, 0), rate_1) as rate_2,
        if(from_people = 0, to_paf, from_paf) as paf_1,
        if(to_people = 0, paf_1, to_paf) as paf_2,
        {{ is_whole_burden('greatest(paf_1, paf_2)') }} as is_whole
    from {{ ref('int_compared_cells') }}
    where is_comparable and has_people
),

-- With a PAF of 1 there is no rate without the risk, and the rate's whole change is exposure's.
factors as (
    select
        *,
        if(is_whole, rate_1 * paf_1, paf_1 / (1 - paf_1)) as exposure_1,
        if(is_whole, rate_2 * paf_2, paf_2 / (1 - paf_2)) as exposure_2,
        if(is_whole, 1, rate_1 * (1 - paf_1)) as other_1,
        if(is_whole, 1, rate_2 * (1 - paf_2)) as other_2,
        (population_1 + population_2) / 2 as population_mid,
        (ageing_1 + ageing_2) / 2 as ageing_mid,
        (exposure_1 + exposure_2) / 2 as exposure_mid,
        (other_1 + other_2) / 2 as other_mid
    from rates
),

effects as (
    select
        pair_id,
        (population_2 - population_1) * (
            ageing_1 * exposure_1 * other_1
            + 4 * ageing_mid * exposure_mid * other_mid
            + ageing_2 * exposure_2 * other_2
        ) / 6 as due_to_population,
        (ageing_2 - ageing_1) * (
            population_1 * exposure_1 * other_1
            + 4 * population_mid * exposure_mid * other_mid
            + population_2 * exposure_2 * other_2
        ) / 6 as due_to_ageing,
        (exposure_2 - exposure_1) * (
            population_1 * ageing_1 * other_1
            + 4 * population_mid * ageing_mid * other_mid
            + population_2 * ageing_2 * other_2
        ) / 6 as due_to_exposure,
        (other_2 - other_1) * (
            population_1 * ageing_1 * exposure_1
            + 4 * population_mid * ageing_mid * exposure_mid
            + population_2 * ageing_2 * exposure_2
        ) / 6 as due_to_other
    from factors
),

contents as (
    select
        series.series_id + placed.band_id as subtotal_id,
        series.location_key,
        series.cause_key,
        placed.count_id
    from {{ ref('int_placed_counts') }} as placed
    inner join {{ ref('int_series_paths') }} as paths on placed.series_id = paths.part_id
    inner join {{ ref('int_series') }} as series on paths.series_id = series.series_id
),

-- A cell that only one year has is in that year's subtotals, and so reaches the totals it spoils.
subtotals as (
    select
        cells.summed_quantity_id,
        cells.from_year,
        cells.to_year,
        contents.* exclude (count_id),  -- noqa: RF02
        list(cells.pair_id) as pair_ids,
        -- Unlike the difference of two sums, this is exactly 0 where no cell changes.
        sum(cells.to_paf * cells.to_burden - cells.from_paf * cells.from_burden) as change,
        bool_and(cells.is_comparable) as is_comparable,
        {%- for effect in change_effects() %}
            sum(effects.{{ effect }}) as {{ effect }},
        {%- endfor %}
        bool_and(cells.has_people) as has_people
    from {{ ref('int_compared_cells') }} as cells
    inner join contents on coalesce(cells.from_count_id, cells.to_count_id) = contents.count_id
    left join effects on cells.pair_id = effects.pair_id
    where list_contains(cells.total_keys, contents.location_key)
    group by all
),

sums as (
    select
        subtotals.summed_quantity_id,
        subtotals.from_year,
        subtotals.to_year,
        subtotals.location_key,
        subtotals.cause_key,
        totals.location,
        totals.sex,
        totals.age,
        totals.cause,
        totals.measure,
        totals.is_remainder,
        {%- for effect in change_effects() %}
            if(bool_and(subtotals.has_people), sum(subtotals.{{ effect }}), null) as {{ effect }},
        {%- endfor %}
        sum(subtotals.change) as change,
        flatten(list(subtotals.pair_ids)) as pair_ids,
        bool_and(subtotals.is_comparable) as is_comparable
    from subtotals
    inner join {{ ref('int_total_terms') }} as terms on subtotals.subtotal_id = terms.subtotal_id
    inner join {{ ref('int_totals') }} as totals on terms.total_id = totals.total_id
    where not totals.is_standardised
    group by all
),

-- A remainder is what the listed parts leave, so it is the same thing only if they are.
comparable as (
    select * from sums
    qualify is_comparable and (not is_remainder or bool_and(is_comparable) over (
        partition by summed_quantity_id, from_year, to_year, location_key, cause_key, measure
    ))
)

select
    row_number() over (
        order by
            comparable.summed_quantity_id, comparable.from_year, comparable.to_year,
            location, measure, cause, sex, age
    ) as change_id,
    comparable.summed_quantity_id,
    earlier.total_id as from_total_id,
    later.total_id as to_total_id,
    comparable.pair_ids,
    comparable.change,
    comparable.{{ change_effects() | join(', comparable.') }}
from comparable
inner join {{ ref('int_totals') }} as earlier using (location, sex, age, cause, measure)
inner join {{ ref('int_totals') }} as later using (location, sex, age, cause, measure)
where earlier.year = comparable.from_year and later.year = comparable.to_year
