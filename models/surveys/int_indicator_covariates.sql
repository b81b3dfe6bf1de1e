with input_rows as (
    select * from {{ ref('stg_input_rows') }}
),

indicators as (
    select * from {{ ref('int_indicators') }}
),

covariates as (
    select
        covariate_key,
        arg_min(covariate, row_id) as covariate
    from input_rows
    where input = 'covariates' and covariate_key != 'sdi'
    group by covariate_key
    union all
    select distinct
        covariate_key,
        'sdi' as covariate
    from {{ ref('int_covariates') }}
    where covariate_key = 'sdi'
),

chosen as (
    select * from input_rows where input = 'indicator_covariates'
)

select
    indicators.indicator,
    covariates.covariate_key,
    covariates.covariate,
    case
        when chosen.sign = 'positive' then 1
        when chosen.sign = 'negative' then -1
        when chosen.sign is null and covariates.covariate_key = 'sdi'
            then coalesce(indicators.sdi_sign, 0)
        else 0
    end as expected_sign
from indicators
cross join covariates
left join chosen
    on
        indicators.indicator_key = chosen.indicator_key
        and covariates.covariate_key = chosen.covariate_key
where
    chosen.row_id is not null
    or (
        indicators.indicator_key not in (select listed.indicator_key from chosen as listed)
        and covariates.covariate_key not in ({{ demographic_covariates() }}, {{ sdi_parts() }})
    )
