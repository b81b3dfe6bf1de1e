with {{ central_results() }}

select * from ({{ breaks_daly_sum('cells') }})
union all
select * from ({{ breaks_daly_sum('totals') }})
