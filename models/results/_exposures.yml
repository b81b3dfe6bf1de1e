version: 2

exposures:
  - name: report
    label: The HTML report
    type: dashboard
    owner: {name: riskburden}
    description: One page that works offline, written by `riskburden report`.
    depends_on:
      - ref('aggregated_paf')
      - ref('attributable_share')
      - ref('build_info')
      - ref('burden_change')
      - ref('burden_estimate')
      - ref('dim_cause')
      - ref('dim_location')
      - ref('dim_risk')
      - ref('evidence_score')
      - ref('evidence_study')
      - ref('exposure_estimate')
      - ref('inequality')
      - ref('input_findings')
      - ref('life_expectancy')
      - ref('life_expectancy_gain')
      - ref('paf')
      - ref('pair_coverage')
      - ref('premature_mortality')
      - ref('prevalence_forecast')
      - ref('projected_impact')
      - ref('relative_risk_used')
      - ref('risk_curve')
      - ref('scenario_impact')
      - ref('scenario_value')
      - ref('survey_estimate')
      - ref('target_progress')
      - source('status', 'build_status')

  - name: published_copy
    label: The published copy
    type: application
    owner: {name: riskburden}
    description: >
      Every mart, as a file, a folder or a PostgreSQL schema that BI tools read and no build locks.
      `riskburden publish` writes it.
    depends_on:
      # It comes after every other mart.
      - ref('build_info')
      - source('status', 'build_status')
