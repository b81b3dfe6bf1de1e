select
    calculation_id,
    is_impact
from {{ ref('int_counterfactual_draws') }}
where {{ differs_beyond_rounding('paf', 'own_paf') }}
