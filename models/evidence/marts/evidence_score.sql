-- depends_on: {{ ref('int_findings') }}
with counts as (
    select
        risk_key,
        cause_key,
        count(distinct study_id)::integer as study_count
    from {{ ref('stg_studies') }}
    where kind = 'comparison'
    group by risk_key, cause_key
)

select
    pairs.risk,
    pairs.cause,
    fits.risk_type,
    pairs.unit,
    fits.ros,
    fits.stars,
    fits.beta,
    fits.beta_sd,
    fits.gamma,
    fits.gamma_sd,
    counts.study_count,
    len(fits.comparisons)::integer as row_count,
    len(list_filter(fits.comparisons, lambda one: one.is_trimmed))::integer  -- noqa: RF01
        as trimmed_count,
    fits.score_level_min,
    fits.score_level_max,
    fits.tmrel,
    fits.residual_test_p,
    fits.egger_intercept,
    fits.egger_t,
    fits.egger_p,
    pairs.status = 'used' as is_attributed
from {{ ref('int_evidence_pairs') }} as pairs
inner join {{ ref('int_evidence_fits') }} as fits on {{ same_pair('pairs', 'fits') }}
inner join counts on {{ same_pair('pairs', 'counts') }}
where pairs.status != 'not_fitted'
order by pairs.risk, pairs.cause
