with counterfactuals as (
    select
        counterfactual.*,
        calculations.rr_set_id as whole_rr_set_id,
        calculations.tmrel_set_id
    from {{ ref('int_counterfactuals') }} as counterfactual
    inner join {{ ref('int_paf_calculations') }} as calculations
        on counterfactual.calculation_id = calculations.calculation_id
    where counterfactual.method = 'continuous' and counterfactual.problem is null
),

wanted as (
    select
        unnest([
            exposure_set_id, whole_rr_set_id, tmrel_set_id, weights_set_id,
            new_scale_id, new_shift_id, new_floor_id, new_cap_id
        ]) as set_id
    from counterfactuals
),

input_rows as ({{ continuous_inputs('wanted') }}),

shrunk as (
    select distinct
        rr_set_id,
        whole_rr_set_id,
        mediation_id
    from counterfactuals
    where has_shrunk_inputs
)

select * exclude (conservative_value) from input_rows  -- noqa: AM04, AM07
union all by name
select
    shrunk.rr_set_id as set_id,
    {{ draws_id('counterfactual', 'row_number() over ()') }} as draws_id,
    input_rows.level,
    input_rows.increment,
    input_rows.shape,
    input_rows.reference_level,
    input_rows.category_key,
    {{ with_draws('value', '1 + ({input_rows.value} - 1) * {shares.direct_share}') }}
from shrunk
inner join input_rows on shrunk.whole_rr_set_id = input_rows.set_id
inner join {{ ref('int_direct_shares') }} as shares on shrunk.mediation_id = shares.mediation_id
