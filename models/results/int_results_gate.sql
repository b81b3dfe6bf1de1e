-- Every mart of attribution waits for this model, and so for all the sums and the tests on them.
-- depends_on: {{ ref('int_findings') }}, {{ ref('int_aggregated_pafs') }}
-- depends_on: {{ ref('int_risk_scope') }}, {{ ref('int_total_cells') }}
-- depends_on: {{ ref('int_total_sevs') }}, {{ ref('int_paf_intervals') }}
select true as is_passed
