with scaled as (
    select
        *,
        -- Shares may add to a little more than 1 by rounding. Their draws are balanced already.
        value / case
            when not is_share then 1
            else greatest(
                fsum(value) over (partition by is_share, coalesce(set_id, beside_set_id)), 1
            )
        end as central
    from {{ ref('int_risk_inputs') }}
)

select
    scaled.row_id,
    scaled.year,
    scaled.central as value,
    if(
        scaled.is_absolute,
        list_transform(draws.value_draws, lambda x: {{ share_as_relative_risk('x') }})::float[],
        draws.value_draws
    ) as value_draws,
    coalesce(scaled.conservative_rr, scaled.central) as conservative_value
from scaled
left join {{ ref('int_input_draws') }} as draws on scaled.row_id = draws.row_id
