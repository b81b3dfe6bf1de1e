with wanted as (
    select unnest([exposure_set_id, rr_set_id, tmrel_set_id, weights_set_id]) as set_id
    from {{ ref('int_paf_calculations') }}
    where method = 'continuous' and problem is null
)

select * from ({{ continuous_inputs('wanted') }})
