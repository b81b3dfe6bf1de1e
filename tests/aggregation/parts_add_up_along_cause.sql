with {{ central_results() }}

select total_id from ({{ breaks_sum_along('cause') }})
