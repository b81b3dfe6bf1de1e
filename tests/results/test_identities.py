"""The dbt tests that guard every build: each must fail on corrupted data."""

import duckdb
import pytest

from corrupting import assert_form_is_tested, assert_found
from harness import dbt, manifest


def one_total(is_one_risk=False, **keys):
    defaults = {"location": "Simulated Coast", "sex": "male", "age": "60-69", "risk": "Smoking"}
    keys = defaults | {"cause": "Lung cancer", "measure": "ylls"} | keys
    # Some marts store a list of the risks that share a row.
    risk = f"'{keys.pop('risk')}' in {'[risk]' if is_one_risk else 'risk'}"
    return " and ".join([risk, *(f"{key} = '{value}'" for key, value in keys.items())])


def nudge(mart, column, **keys):
    return f"update main_stored.{mart} set {column} = {column} * 1.0001 where {one_total(**keys)}"


def alter_sums(change, where):
    quantities = "main_intermediate.int_summed_quantities"
    smoking = f"select summed_quantity_id from {quantities} where risk_key = 'smoking'"
    rows = f"summed_quantity_id in ({smoking}) and {where}"
    return f"update main_intermediate.int_draw_sums set {change} where {rows}"


A_TOTAL = (
    "total_id = (select total_id from main_intermediate.int_totals "
    "where location = 'Simulated Country' and sex = 'both' and age = 'All ages' "
    "and cause = 'All causes' and measure = 'deaths')"
)
OF_ALL_RISKS = (
    "where summed_quantity_id in (select summed_quantity_id "
    "from main_intermediate.int_summed_quantities where risk_key = 'all risks')"
)
CORRUPTIONS = [
    ("forecast_joins_the_last_estimate", "update prevalence_forecast set value = value * 1.0001"),
    *(
        (f"{mart}_is_well_formed", f"update {mart} set value = value_lower * 0.999 where rowid = 0")
        for mart in ("exposure_estimate", "prevalence_forecast")
    ),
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
        (f"parts_add_up_along_{dimension}", corruption)
        for dimension in ("age", "sex", "location", "cause")
        for corruption in (
            nudge("aggregated_paf", "attributable"),
            f"delete from main_stored.aggregated_paf where {one_total()}",
        )
    ),
    ("parts_add_up_along_age", nudge("aggregated_paf", "burden", age="All ages", risk="All risks")),
    ("aggregate_paf_is_the_burden_weighted_mean", nudge("aggregated_paf", "paf", age="All ages")),
    ("aggregate_paf_is_the_burden_weighted_mean", nudge("attributable_burden", "attributable")),
    (
        "aggregate_paf_is_the_burden_weighted_mean",
        "update main_stored.aggregated_paf set burden = burden * 1.0001 "
        "where paf is null and 'All risks' not in risk",
    ),
    (
        "attributable_is_paf_times_burden",
        f"update main_stored.attributable_burden set attributable = null where {one_total()}",
    ),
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
        f"update main_stored.attributable_burden set attributable = burden + 1 where {one_total()}",
    ),
    (
        "risks_combine_by_the_product_formula",
        "update main_intermediate.int_attributable_counts "
        f"set attributable = attributable * 1.0001 {OF_ALL_RISKS}",
    ),
    (
        "joint_paf_lies_between_the_largest_and_the_sum",
        "update main_intermediate.int_attributable_counts "
        f"set attributable = attributable * 0.999 {OF_ALL_RISKS}",
    ),
    (
        "joint_paf_lies_between_the_largest_and_the_sum",
        f"update main_intermediate.int_attributable_counts set attributable = 0 {OF_ALL_RISKS} "
        "and count_id in (select count_id from main_intermediate.int_burden_cells "
        "semi join main_intermediate.int_cell_mediators using (cell_id))",
    ),
    (
        "shares_add_to_the_joint_burden",
        nudge("attributable_share", "attributable", is_one_risk=True),
    ),
    (
        "scenario_at_the_tmrel_gives_the_paf",
        "update main_intermediate.int_counterfactual_cell_pafs set paf = paf * 1.001 "
        "where scenario_key = 'nobody smokes'",
    ),
    (
        "scenario_that_changes_nothing_averts_nothing",
        "update main_stored.scenario_impact set pif_upper = 0.001 "
        f"where {one_total(is_one_risk=True, scenario='No change')}",
    ),
    (
        "corrected_causes_add_to_their_parent",
        "update main_intermediate.int_corrected_deaths set deaths = stated",
    ),
    ("projections_hold_together", "update projected_impact set cumulative_deaths_averted = 0"),
    ("values_hold_together", "update scenario_value set cost = cost * 1.001"),
    (
        "life_tables_hold_together",
        "update life_expectancy_gain set gain_upper = 1e-6 where scenario = 'No change'",
    ),
    ("sev_lies_between_0_and_1", "update summary_exposure_value set sev = 1.01 where rowid = 0"),
    # This is what one draw that is off by 0.001% does to a digest.
    ("identities_hold_draw_by_draw", alter_sums("digest = digest + 1e-5 * value", A_TOTAL)),
    (
        "identities_hold_draw_by_draw",
        alter_sums("paf_highest = 1.001", "cause_stratum_id is not null"),
    ),
    (
        "draws_are_summed_as_central_values_are",
        alter_sums("value = value * (1 + 1e-8)", A_TOTAL),
    ),
    (
        "draws_are_summed_as_central_values_are",
        f"delete from main_intermediate.int_attributable_counts {OF_ALL_RISKS}",
    ),
    ("inequality_identities_hold", "update inequality set gap = gap * 1.0001"),
    (
        "draws_follow_the_categorical_formula",
        "update main_intermediate.int_categorical_pafs set paf = paf * (1 + 1e-8)",
    ),
    *(
        (test, corruption.format(f"main_intermediate.{model}"))
        for corruption in (
            "update {0} set own_paf = own_paf * (1 + 1e-8)",
            "delete from {0} where calculation_id = (select min(calculation_id) from {0})",
        )
        for test, model in [
            ("draws_follow_the_categorical_formula", "int_categorical_paf_draws"),
            ("draws_follow_the_formulas_of_scenarios", "int_counterfactual_draws"),
        ]
    ),
]
# The example has no rows for these, so their subjects' tests corrupt builds of their own.
OUTSIDE_THE_EXAMPLE = {"death_coding", "adult_estimate", "no_coded_death_is_lost"}
OUTSIDE_THE_EXAMPLE |= {"birth_attributable_burden", "total_draw"}
OUTSIDE_THE_EXAMPLE |= {"burden_change", "change_is_split_in_full", "cases_are_people_times_share"}
CENTRAL_MODELS = ["int_categorical_pafs", "int_joint_pafs", "int_attributable_counts"]
CENTRAL_MODELS += ["int_total_terms", "int_attributable_totals", "int_rates", "int_aggregated_pafs"]


def marts():
    """All but the two that have no keys."""
    found = {n.name: n for n in manifest().nodes.values() if n.config.materialized == "mart"}
    return {name: n for name, n in found.items() if name not in ("build_info", "input_findings")}


def test_each_dbt_test_has_a_corruption(example):
    tests = {node.name for node in manifest().nodes.values() if node.resource_type == "test"}
    corrupted = {name for name, _ in CORRUPTIONS} | (OUTSIDE_THE_EXAMPLE - marts().keys())
    assert tests == corrupted | {f"{mart}_is_well_formed" for mart in marts()}
    assert {example.statuses[name] for name in tests} == {"pass"}


@pytest.fixture(scope="module")
def warehouse(example, folder):
    with duckdb.connect(example.copy_to(folder)) as connection:
        yield connection


@pytest.mark.parametrize(("name", "corruption"), CORRUPTIONS, ids=[name for name, _ in CORRUPTIONS])
def test_corrupted_data_fails_its_dbt_test(example, warehouse, name, corruption):
    assert_found(example, warehouse, name, corruption)


def test_each_mart_is_tested_for_its_keys_its_numbers_and_its_intervals(example, warehouse):
    for mart in sorted(marts().keys() - OUTSIDE_THE_EXAMPLE):
        assert_form_is_tested(example, warehouse, mart)


def test_the_central_equations_have_unit_tests_that_ran(example):
    tested = {test.model: example.statuses[test.name] for test in manifest().unit_tests.values()}
    assert tested == dict.fromkeys(CENTRAL_MODELS, "pass")


@pytest.mark.parametrize("model", CENTRAL_MODELS)
def test_a_central_equation_is_read_without_opening_a_macro(model):
    node = manifest().nodes[f"model.riskburden.{model}"]
    assert not node.depends_on.macros
    assert len(node.raw_code.splitlines()) <= 45


def test_dbt_reports_such_a_failure(example, tmp_path):
    name, corruption = CORRUPTIONS[0]
    with duckdb.connect(example.copy_to(tmp_path)) as connection:
        connection.execute(corruption)
    assert dbt("test", tmp_path, "--select", name).statuses[name] == "fail"
