-- Built last, so that it describes a build whose marts have all passed their tests.
{%- for mart in subject_marts() %}
    -- depends_on: {{ ref(mart) }}
{%- endfor %}
-- depends_on: {{ ref('input_findings') }}
-- depends_on: {{ ref('dim_location') }}, {{ ref('dim_cause') }}, {{ ref('dim_risk') }}
with checksums as (
    select to_json(map(list(file order by file), list(checksum order by file))) as by_file
    from {{ ref('stg_input_records') }}
    where record = 'file'
)

select
    settings.version,
    1 as format_version,
    timezone('UTC', now()) as built_at,
    settings.inputs,
    settings.draws,
    settings.seed,
    settings.evidence_conventions,
    settings.min_stars,
    settings.builtin_relative_risks,
    settings.adjust_growth_risks,
    settings.extremely_preterm_share,
    settings.age_correlation,
    settings.sex_correlation,
    settings.location_correlation,
    settings.first_year,
    settings.last_year,
    settings.change_since,
    settings.forecast_year,
    checksums.by_file::varchar as input_checksums,
    settings.mediation_rule,
    settings.fail_on_warnings,
    settings.library,
    (select max(sources.since_version) from {{ ref('library_sources') }} as sources)
        as library_version,
    settings.redistribute,
    settings.example,
    settings.haemoglobin_guideline,
    settings.year_correlation,
    settings.life_tables,
    settings.burden_change,
    settings.keep_draws,
    settings.discount_rate,
    settings.cost_per_daly_threshold
from {{ ref('stg_settings') }} as settings
cross join checksums
