with recursive counts as (
    select * from {{ ref('int_counts') }}
),

cells as (
    select * from {{ ref('int_burden_cells') }}
),

signed_rows as (
    select
        draws_id,
        unnest(list_append(added_row_ids, subtracted_row_id)) as row_id,
        subtracted_row_id
    from counts
    where not is_as_stated
),

remainders as (
    select
        cells.count_id,
        cells.own_draws_id,
        counts.draws_id as stated_draws_id,
        counts.value
    from cells
    inner join counts on cells.count_id = counts.count_id
    where cells.own_draws_id != counts.draws_id
),

terms as materialized (
    select
        signed_rows.draws_id as sum_id,
        {{ draws_id('row', 'stated.row_id') }} as part_id,
        if(stated.row_id = signed_rows.subtracted_row_id, -1, 1) as weight,
        stated.value as part_value
    from signed_rows
    inner join {{ ref('int_stated_counts') }} as stated on signed_rows.row_id = stated.row_id
    union all
    select
        own_draws_id as sum_id,
        stated_draws_id as part_id,
        1 as weight,
        value as part_value
    from remainders
    union all
    select
        remainders.own_draws_id as sum_id,
        cells.own_draws_id as part_id,
        -1 as weight,
        cells.burden as part_value
    from remainders
    inner join {{ ref('int_count_nesting') }} as nesting on remainders.count_id = nesting.total_id
    inner join cells on nesting.part_id = cells.count_id
),

wanted as (
    select own_draws_id as draws_id
    from cells
    where not is_sum_of_ylls_and_ylds and {{ is_own('location_key') }}
    union
    select terms.part_id as draws_id
    from wanted
    inner join terms on wanted.draws_id = terms.sum_id
)

select
    terms.sum_id,
    terms.part_id,
    terms.weight::double as weight,
    terms.part_value
from terms
semi join wanted on terms.sum_id = wanted.draws_id
