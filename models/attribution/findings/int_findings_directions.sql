select
    {{ finding('info', 'direction_inferred', "'risks'") }},
    format(
        'The direction of {} is inferred from its {} to be {}: exposure {} the TMREL counts.',
        risk, if(disagreement is null, 'relative risks', 'name'), direction,
        case direction
            when 'harmful' then 'above' when 'protective' then 'below' else 'on either side of'
        end
    ) as message
from {{ ref('int_risk_settings') }}
where
    is_direction_inferred
    and direction is not null
    and risk_key in (
        select calculations.risk_key
        from {{ ref('int_paf_calculations') }} as calculations
        where calculations.method = 'continuous' and not calculations.is_absolute
    )
