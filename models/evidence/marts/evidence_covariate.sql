-- depends_on: {{ ref('int_findings') }}
with covariates as (
    select
        risk_key,
        cause_key,
        unnest(covariates, recursive := true)  -- noqa: AL03
    from {{ ref('int_evidence_fits') }}
)

select
    pairs.risk,
    pairs.cause,
    covariates.name as covariate,
    covariates.status in ('selected', 'pre_selected') as is_selected,
    covariates.status,
    covariates.coefficient
from covariates
inner join {{ ref('int_evidence_pairs') }} as pairs on {{ same_pair('covariates', 'pairs') }}
order by pairs.risk, pairs.cause, covariates.name
