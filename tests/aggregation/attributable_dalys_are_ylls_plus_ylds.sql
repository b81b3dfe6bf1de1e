with {{ central_results() }}

select * from ({{ breaks_daly_sum_in_cells() }})
union all
select * from ({{ breaks_daly_sum() }})
