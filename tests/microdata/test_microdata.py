"""Small surveys whose tabulations can be worked out by hand, all in one build."""

from math import sqrt

import pandas as pd
import pytest
from pytest import approx

from harness import Inputs, build
from riskburden.core.distributions.traits import TRAITS

TABLE = "main_intermediate.int_tabulated_surveys"
WOMAN = {"sex": "female", "age_years": 32, "pregnant": "no"}
# WHO's medians for a boy of 365 days are 75.7391 cm and 9.646 kg.
BOY = {"sex": "male", "age_days": 365}
MEDIAN_BOY = BOY | {"height_cm": 75.7, "weight_kg": 9.6}
LIMITS = tuple(TRAITS["anaemia"].thresholds.values())


def add_measurements(inputs):
    def add(survey, rows=None, times=1, **constants):
        for _ in range(times):
            inputs.add("measurements", rows, location="A", year=2015, survey=survey, **constants)

    design = """
        sampling_stratum,cluster,sample_weight,haemoglobin
        a,1,1,100
        a,1,1,130
        a,2,2,110
        b,1,4,140
        b,2,2,125
    """
    add("design", design, **WOMAN)
    add("design", sampling_stratum="b", cluster="3.0", sex="male", age_years=30, haemoglobin=150)
    add("design", sampling_stratum="b", cluster="3", sex="male", age_years=30, haemoglobin=150)
    add("lonely", "sampling_stratum,cluster,haemoglobin\na,1,100\nb,1,120\nb,2,140", **WOMAN)
    add("one cluster", "haemoglobin\n100\n120\n140", cluster=1, **WOMAN)
    edges = "haemoglobin\n" + "\n".join(f"{limit - 1}\n{limit}" for limit in LIMITS)
    add("edges", edges, **WOMAN)
    add("edges", "haemoglobin\n69\n70\n99\n100\n109\n110", **WOMAN | {"pregnant": "yes"})
    heights = "altitude_m,age_years\n999,17\n1000,22\n3000,27"
    add("altitude", heights, haemoglobin=130, **WOMAN)
    feeding = "breastfeeding\nexclusive\nexclusive\npredominant\npartial\nnone"
    add("feeding", feeding, sex="male", age_days=182)
    add("feeding", "breastfeeding,age_days\npartial,183\nnone,400\nnone,730\nnone,731", sex="male")
    # At 3 years IOTF's cut-offs for boys are 17.85 and 19.50.
    bodies = "weight_kg\n17.8\n17.9\n19.4\n19.6"
    add("bmi", bodies, sex="male", age_months=36, height_cm=100)
    add("bmi", sex="male", age_months=36, height_cm=100, weight_kg=25, self_reported="yes")
    add("faults", times=3, **MEDIAN_BOY)
    for fault in (
        {"sex": ""},
        {"age_days": ""},
        {"age_days": -3},
        {"age_days": 1827},
        {"age_days": "", "age_years": 1},
        {"height_cm": ""},
        {"height_cm": 999},
        {"sample_weight": 0},
        {"oedema": "yes"},
    ):
        add("faults", **MEDIAN_BOY | fault)
    add("inches", times=5, **MEDIAN_BOY | {"height_cm": 29.8})
    add("", "haemoglobin\n100\n130", **WOMAN)
    add("Spelt", haemoglobin=100, **WOMAN)
    add("spelt", haemoglobin=130, **WOMAN)


def add_births(inputs):
    def add(survey, rows):
        inputs.add("births", rows, location="A", year=2015, survey=survey)

    add("counted", "births,birthweight_g,gestation_weeks\n10,2499,27\n30,2500,36\n60,3500,37")
    add("random", "births,birthweight_g\n200,2000\n800,3200\n3000,")
    uneven = """
        births,birthweight_g,cov_poor
        300,2000,1
        700,3200,1
        3000,,1
        400,2000,0
        3600,3200,0
    """
    add("uneven", uneven)
    add("few", "births,birthweight_g\n10,2000\n30,3200\n60,")
    add("linked", "births,birthweight_g,death_day\n10000,3003,\n30,3003,2")
    add("deaths alone", "births,birthweight_g,death_day\n40,1004,2")


@pytest.fixture(scope="module")
def result(folder):
    inputs = Inputs()
    add_measurements(inputs)
    add_births(inputs)
    halves = {"location": "A", "year": 2015, "survey": "halves", "birthweight_g": 3000}
    inputs.add("births/one", **halves, sample_weight=500)
    inputs.add("births/other", **halves)
    for name, weight, grams in (("town", 1, 3001), ("village", 3, 3002)):
        part = {"survey": "split", "births": 100, "sample_weight": weight, "birthweight_g": grams}
        inputs.add(f"births/{name}", **halves | part)
    (folder / "inputs" / "births").mkdir(parents=True)
    models = ("+int_tabulated_surveys", "+int_findings_microdata", "+int_birth_counts")
    return build(folder, inputs, "--select", *models)


def cell(result, survey, indicator, **keys):
    return result.row(TABLE, survey=survey, indicator=indicator, **{"definition_key": None} | keys)


def excluded(result, survey, indicator):
    keys = {"survey": survey, "indicator": indicator}
    rows = result.rows("main_intermediate.int_person_exclusions", **keys)
    return {row["reason"]: row["excluded"] for row in rows}


def said(result, code, survey):
    rows = result.rows("main_intermediate.int_findings_microdata", code=code)
    return [row["severity"] for row in rows if f"({survey}, " in row["message"]]


def test_the_standard_error_follows_strata_clusters_and_weights(result):
    # The clusters' weighted residuals about 0.3 are 0.4 and 1.4, then -1.2, -0.6 and the men's 0.
    variance = 2 * (0.5**2 + 0.5**2) + 3 / 2 * (0.6**2 + 0 + 0.6**2)
    row = cell(result, "design", "anaemia")
    assert (row["value"], row["se"], row["sample_size"]) == approx((0.3, sqrt(variance) / 10, 5))


def test_a_lone_cluster_is_compared_with_the_mean_or_gives_no_standard_error(result):
    assert cell(result, "lonely", "mean_haemoglobin")["se"] == approx(sqrt(20**2 + 20**2) / 3)
    assert cell(result, "one cluster", "mean_haemoglobin")["se"] is None
    assert said(result, "lonely_cluster", "lonely") == ["warning"]
    assert said(result, "lonely_cluster", "one cluster") == ["warning"]


@pytest.mark.parametrize("definition", [None, "pregnant"])
def test_anaemia_is_strictly_below_each_threshold(result, definition):
    names = TRAITS["anaemia"].thresholds
    shares = [cell(result, "edges", name, definition_key=definition)["value"] for name in names]
    assert shares == approx([5 / 6, 3 / 6, 1 / 6])


def test_altitude_is_adjusted_for_from_1000_metres(result):
    means = [
        cell(result, "altitude", "mean_haemoglobin", age_start=age, age_end=age + 5)["value"]
        for age in (15, 20, 25)
    ]
    assert means == approx([130, 130 - 1.34, 130 - 18.39], abs=0.005)


def test_each_kind_of_breastfeeding_is_a_share_of_all_infants(result):
    shares = {"exclusive": 0.4, "predominant": 0.2, "partial": 0.2, "any": 0.8, "continued": 1 / 3}
    found = {kind: cell(result, "feeding", f"{kind}_breastfeeding")["value"] for kind in shares}
    assert found == approx(shares)


def test_overweight_includes_obesity_and_self_reports_stand_apart(result):
    assert cell(result, "bmi", "iotf_overweight")["value"] == 0.75
    assert cell(result, "bmi", "iotf_obesity")["value"] == 0.25
    assert cell(result, "bmi", "iotf_obesity", definition_key="selfreported")["value"] == 1
    assert excluded(result, "bmi", "wasting") == {"self-reported": 1}


def test_each_exclusion_has_its_reason(result):
    reasons = ["sex missing", "age missing", "age impossible", "outside the ages", "not measured"]
    reasons += ["age known only in years", "sample weight of 0"]
    stunting = dict.fromkeys([*reasons, "implausible value"], 1)
    assert excluded(result, "faults", "stunting") == stunting
    others = [*reasons, "height outside the standard", "oedema"]
    assert excluded(result, "faults", "mean_whz") == dict.fromkeys(others, 1)
    assert cell(result, "faults", "severe_wasting")["value"] == 1 / 4
    assert said(result, "many_excluded", "faults")


def test_everybody_is_tabulated_or_counted_as_excluded(result):
    def counts(table, column, keys):
        rows = pd.DataFrame(result.rows(f"main_intermediate.{table}")).fillna(
            {"definition_key": ""}
        )
        return rows.groupby(keys)[column]

    keys = ["survey", "indicator"]
    totals = counts("int_tabulated_surveys", "sample_size", [*keys, "definition_key"]).max()
    left_out = counts("int_person_exclusions", "excluded", keys).sum()
    found = totals.groupby(keys).sum().add(left_out, fill_value=0)
    people = counts("int_people", "people", "survey").sum()
    assert found.to_list() == approx([people[survey] for survey, _ in found.index])


def test_a_survey_of_implausible_children_is_an_error(result):
    assert "error" in said(result, "implausible_people", "inches")


def test_a_survey_is_named_after_its_file_and_whatever_its_case(result):
    assert cell(result, "measurements.csv", "anaemia")["value"] == 0.5
    assert cell(result, "Spelt", "anaemia")["value"] == 0.5


def test_counted_births_are_as_many_people(result):
    row = cell(result, "counted", "low_birthweight")
    assert (row["value"], row["se"], row["sample_size"]) == approx((0.1, sqrt(0.09 / 99), 100))
    assert cell(result, "counted", "preterm")["value"] == 0.4
    assert cell(result, "counted", "extremely_preterm")["value"] == 0.1
    assert cell(result, "counted", "mean_gestation")["value"] == approx(35.7 + 0.5)
    assert said(result, "birthweight_heaped", "counted") == ["warning"]


def test_imputing_at_random_adds_no_precision(result):
    row, se = cell(result, "random", "low_birthweight"), sqrt(0.2 * 0.8 / 1000)
    # Twenty imputations give the mean to a quarter of its error, and that error to a sixth.
    assert row["value"] == approx(0.2, abs=3 * se / 4)
    assert row["se"] == approx(se, rel=2 / 6)
    assert said(result, "birthweight_imputed", "random") == ["warning"]


def test_imputing_restores_a_group_that_is_seldom_weighed(result):
    row = cell(result, "uneven", "low_birthweight")
    # Those who were weighed give 0.14.
    assert row["value"] == approx((0.3 + 0.1) / 2, abs=0.006)


def test_too_few_weighed_births_impute_nothing(result):
    assert cell(result, "few", "low_birthweight")["value"] == 0.25
    assert excluded(result, "few", "low_birthweight") == {"not measured": 60}


def test_a_file_without_the_weights_of_its_survey_gets_a_warning(result):
    assert said(result, "partly_weighted", "halves") == ["warning"]


def counted(result, grams):
    return result.row("main_intermediate.int_birth_counts", birthweight_g=grams)


def test_the_files_of_one_survey_keep_their_weights_in_the_counts_of_births(result):
    assert [counted(result, grams)["births"] for grams in (3001, 3002)] == approx([50, 150])


def test_a_survey_of_deaths_alone_is_told_from_a_larger_one_with_survivors(result):
    assert [counted(result, grams)["lacks_survivors"] for grams in (1004, 3003)] == [True, False]
