-- depends_on: {{ ref('int_findings') }}
with points as (
    select
        pairs.risk,
        pairs.cause,
        fits.beta,
        fits.beta_sd,
        fits.total_sd,
        fits.proven,
        unnest(fits.points, recursive := true)  -- noqa: AL03
    from {{ ref('int_evidence_fits') }} as fits
    inner join {{ ref('int_evidence_pairs') }} as pairs on {{ same_pair('fits', 'pairs') }}
)

select
    risk,
    cause,
    level,
    exp(beta * shape) as rr,
    {%- for name, sd in [('', 'total_sd'), ('_no_heterogeneity', 'beta_sd')] %}
        exp(beta * shape - 1.96 * {{ sd }} * abs(shape)) as rr{{ name }}_lower,
        exp(beta * shape + 1.96 * {{ sd }} * abs(shape)) as rr{{ name }}_upper,
    {%- endfor %}
    exp(proven * shape) as bprf
from points
order by risk, cause, level
