with {{ central_results() }}

select * from ({{ breaks_reverse_order() }})
