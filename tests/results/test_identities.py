"""The dbt tests that guard every build: each must fail on corrupted data."""

import duckdb
import pytest

from harness import dbt, manifest


def one_total(**keys):
    defaults = {"location": "Simulated Coast", "sex": "male", "age": "60-69", "risk": "Smoking"}
    keys = defaults | {"cause": "Lung cancer", "measure": "ylls"} | keys
    return " and ".join(f"{key} = '{value}'" for key, value in keys.items())


def nudge(mart, column, **keys):
    return f"update {mart} set {column} = {column} * 1.0001 where {one_total(**keys)}"


def alter_sums(change, where):
    smoking = "select summed_quantity_id from main_intermediate.int_summed_quantities where risk_key = 'smoking'"
    rows = f"summed_quantity_id in ({smoking}) and {where}"
    return f"update main_intermediate.int_draw_sums set {change} where {rows}"


A_TOTAL = (
    "total_id = (select total_id from main_intermediate.int_totals "
    "where location = 'Simulated Country' and sex = 'both' and age = 'All ages' "
    "and cause = 'All causes' and measure = 'deaths')"
)
VALUES = {"paf": "paf", "attributable_burden": "attributable", "aggregated_paf": "paf"}
VALUES |= {"evidence_score": "ros", "risk_curve": "rr", "evidence_study": "residual"}
VALUES |= {"evidence_covariate": "coefficient", "scenario_impact": "pif"}
VALUES |= {
    "attributable_share": "paf",
    "summary_exposure_value": "sev",
    "burden_estimate": "burden",
}
VALUES |= {"nutrition_relative_risk": "rr", "birth_paf": "paf", "birth_bin": "prevalence"}
VALUES |= {"exposure_estimate": "value", "exposure_category": "prevalence"}
VALUES |= {"survey_estimate": "predicted"}
VALUES |= {"prevalence_forecast": "value", "sev_forecast": "sev", "target_progress": "forecast"}
WITHOUT_INTERVALS = {
    "expected_prevalence": "expected",
    "rate_of_change": "annual_change_difference",
}
WITHOUT_INTERVALS |= {"forecast_error": "rmse_in_sample", "exposure_parameter": "value"}
VALUES |= WITHOUT_INTERVALS
CORRUPTIONS = [
    ("forecast_joins_the_last_estimate", "update prevalence_forecast set value = value * 1.0001"),
    ("forecasts_lie_between_0_and_1", "update prevalence_forecast set value_upper = 1.01"),
    (
        "forecast_regions_are_weighted_means",
        "update prevalence_forecast set value = value * 1.0001 where location = 'Simulated Coast'",
    ),
    (
        "categories_add_to_1",
        "update exposure_category set prevalence = prevalence + 1e-6 where rowid = 0",
    ),
    (
        "severities_nest",
        "update exposure_estimate set value = 0.9 where indicator = 'severe_anaemia'",
    ),
    (
        "raked_children_match_their_parent",
        "update exposure_estimate set value = value * 1.0001 where is_most_detailed",
    ),
    ("birth_bins_add_to_one", "update birth_bin set birth_share = birth_share * 1.0001"),
    *(
        (f"{mart}_keys_are_unique", f"insert into {mart} (from {mart} limit 1)")
        for mart in ("child_z_score", "survey_exclusion")
    ),
    *(
        corruption
        for mart, value in {"sdi_estimate": "sdi", "demographic_estimate": "value"}.items()
        for corruption in (
            (f"{mart}_keys_are_unique", f"insert into {mart} (from {mart} limit 1)"),
            (f"{mart}_values_are_finite", f"update {mart} set {value} = 'nan' where rowid = 0"),
        )
    ),
    ("child_z_score_values_are_finite", "update child_z_score set haz = 'nan' where rowid = 0"),
    *(
        (f"parts_add_up_along_{dimension}", corruption)
        for dimension in ("age", "sex", "location", "cause")
        for corruption in (
            nudge("aggregated_paf", "attributable"),
            f"delete from aggregated_paf where {one_total()}",
        )
    ),
    ("parts_add_up_along_age", nudge("aggregated_paf", "burden", age="All ages", risk="All risks")),
    ("aggregate_paf_is_the_burden_weighted_mean", nudge("aggregated_paf", "paf", age="All ages")),
    ("order_of_aggregation_does_not_matter", nudge("attributable_burden", "attributable")),
    ("attributable_dalys_are_ylls_plus_ylds", nudge("attributable_burden", "attributable")),
    (
        "attributable_dalys_are_ylls_plus_ylds",
        nudge("aggregated_paf", "attributable", measure="dalys"),
    ),
    ("attributable_is_paf_times_burden", nudge("attributable_burden", "burden")),
    (
        "rates_agree_with_counts",
        nudge("aggregated_paf", "attributable_rate", age="Age-standardized"),
    ),
    (
        "attributable_never_exceeds_burden",
        f"update attributable_burden set attributable = burden + 1 where {one_total()}",
    ),
    (
        "risks_combine_by_the_product_formula",
        "update main_intermediate.int_cell_attributable set attributable = attributable * 1.0001 "
        "where risk_key = 'all risks'",
    ),
    (
        "joint_paf_lies_between_the_largest_and_the_sum",
        "update main_intermediate.int_cell_attributable set attributable = attributable * 0.999 "
        "where risk_key = 'all risks'",
    ),
    ("shares_add_to_the_joint_burden", nudge("attributable_share", "attributable")),
    (
        "scenario_at_the_tmrel_gives_the_paf",
        "update main_intermediate.int_counterfactual_cell_pafs set paf = paf * 1.001 "
        "where scenario_key = 'nobody smokes'",
    ),
    (
        "scenario_that_changes_nothing_averts_nothing",
        f"update scenario_impact set pif_upper = 0.001 where {one_total(scenario='No change')}",
    ),
    (
        "corrected_causes_add_to_their_parent",
        "update main_intermediate.int_corrected_deaths set deaths = stated",
    ),
    ("sev_lies_between_0_and_1", "update summary_exposure_value set sev = 1.01 where rowid = 0"),
    # This is what one draw that is off by 0.001% does to a digest.
    ("identities_hold_draw_by_draw", alter_sums("digest = digest + 1e-5 * value", A_TOTAL)),
    (
        "identities_hold_draw_by_draw",
        alter_sums("paf_highest = 1.001", "cause_stratum_id is not null"),
    ),
    *(
        corruption
        for mart, value in VALUES.items()
        for corruption in (
            (f"{mart}_keys_are_unique", f"insert into {mart} (from {mart} limit 1)"),
            (f"{mart}_values_are_finite", f"update {mart} set {value} = 'nan' where rowid = 0"),
        )
    ),
    *(
        (f"dim_{name}_keys_are_unique", f"insert into dim_{name} (from dim_{name} limit 1)")
        for name in ("location", "cause", "risk")
    ),
    *(
        (f"{mart}_intervals_are_ordered", f"update {mart} set {x}_lower = {x}_upper + 1")
        for mart, x in VALUES.items()
        if not mart.startswith("evidence_") and mart not in WITHOUT_INTERVALS
    ),
]


def test_each_dbt_test_has_a_corruption(example):
    tests = {node.name for node in manifest().nodes.values() if node.resource_type == "test"}
    assert tests == {name for name, _ in CORRUPTIONS}
    assert {example.statuses[name] for name in tests} == {"pass"}


@pytest.fixture(scope="module")
def warehouse(example, folder):
    with duckdb.connect(example.copy_to(folder)) as connection:
        yield connection


@pytest.mark.parametrize(("name", "corruption"), CORRUPTIONS, ids=[name for name, _ in CORRUPTIONS])
def test_corrupted_data_fails_its_dbt_test(example, warehouse, name, corruption):
    """It runs the SQL that dbt compiled, because starting dbt for each would take minutes."""
    [compiled] = (example.database.parent / "target" / "compiled").rglob(f"{name}.sql")
    assert not warehouse.execute(compiled.read_text()).fetchall()
    warehouse.begin()
    try:
        assert warehouse.execute(corruption).fetchall()[0][0] > 0
        assert warehouse.execute(compiled.read_text()).fetchall()
    finally:
        warehouse.rollback()


def test_dbt_reports_such_a_failure(example, tmp_path):
    name, corruption = CORRUPTIONS[0]
    with duckdb.connect(example.copy_to(tmp_path)) as connection:
        connection.execute(corruption)
    assert dbt("test", tmp_path, "--select", name).statuses[name] == "fail"
