"""Scenarios, joint risks and summary exposure values against other people's results."""

import itertools
import shutil

import numpy as np
import pandas as pd
import pytest
from pytest import approx

from harness import REFERENCE_DATA, Inputs, build, needs_reference_data
from reference_cases import CASES, tolerance
from riskburden.subjects.aggregation.shapley import mean_over_orders
from riskburden.subjects.exposure_values.summary_exposure import sev_of

pytestmark = [needs_reference_data, pytest.mark.slow]
JOINT = "gbd_joint_mediation_hierarchy"
CASE_BASED = ("graphpaf_bruzzi_inactivity_stroke", "graphpaf_miettinen_inactivity_stroke")
ACTIVITY = REFERENCE_DATA / "user_files" / "physical_activity"


def expected(name, measure):
    return {
        v["id"]: v["value"] for v in CASES[name]["expected"]["values"] if v["measure"] == measure
    }


def add_joint_case(inputs):
    given = CASES[JOINT]["inputs"]
    inputs.add("burden", location="joint", cause="joint", measure="deaths", value=1)
    for risk in given["risks"]:
        keys = {"risk": risk["id"], "category": "yes", "location": "joint"}
        inputs.add("exposure", **keys, prevalence=risk["share"][0])
        inputs.add("relative_risk", **keys, cause="joint", rr=risk["rr"][0])
    for group in given["groups"].keys() - {"all"}:
        for risk in given["groups"][group]:
            inputs.add("risks", risk=risk, parent=group)
    for link in given["mediation"]:
        inputs.add("mediation", **link)


def add_case_shares(inputs, name):
    given = CASES[name]["inputs"]
    if "case_share" in given:
        share = given["case_share"][0]
    else:
        people, crude = given["share"][0], given["rr_crude"][0]
        share = people * crude / (people * crude + 1 - people)
    keys = {"location": name, "risk": name, "category": "yes"}
    inputs.add("burden", location=name, cause=name, measure="deaths", value=1)
    inputs.add("exposure", **keys, case_share=share)
    inputs.add("relative_risk", **keys, cause=name, rr=given["rr"][0])


def add_activity(inputs):
    """Put in the Saudi study, whose targets never raise Low nor lower High."""
    sheets = pd.read_excel(ACTIVITY / "prop_active.xlsx", sheet_name=None, engine="calamine")

    def band(age):
        return {} if age == "all" else {"age_start": age, "age_end": age + 5}

    keys = {"location": "Saudi Arabia", "risk": "activity"}
    for row in pd.concat([sheets["RR"], sheets["RR_all"]]).itertuples():
        inputs.add(
            "relative_risk",
            **keys,
            **band(row.age),
            cause=row.cause,
            category=row.category,
            rr=row.RR,
        )
    targets = {"": (100, 0), "Ideal": (5, 30), "Intervention": (19, 7)}
    for row, (scenario, (low, high)) in itertools.product(
        sheets["PA"].itertuples(), targets.items()
    ):
        shares = {"Low": min(row.Low, low), "High": max(row.High, high)}
        shares["Moderate"] = 100 - sum(shares.values())
        stratum = {**keys, **band(row.age), "sex": row.sex, "scenario": scenario}
        for category, percent in shares.items():
            inputs.add("exposure", **stratum, category=category, prevalence=percent / 100)
    inputs.add("tmrel", risk="activity", category="High")


@pytest.fixture(scope="module")
def result(folder):
    inputs = Inputs()
    add_joint_case(inputs)
    for name in CASE_BASED:
        add_case_shares(inputs, name)
    add_activity(inputs)
    shutil.copy(next(ACTIVITY.glob("IHME*")), inputs.write(folder / "cases" / "inputs"))
    return build(folder / "cases", folder / "cases" / "inputs", draws=20, mediation_rule="gbd")


def test_the_joint_case(result):
    for risk, paf in expected(JOINT, "paf").items():
        found = result.total(location="joint", risk="All risks" if risk == "all" else risk)
        assert found["paf"] == approx(paf, abs=1e-12)


@pytest.mark.parametrize("name", CASE_BASED)
def test_shares_of_cases(result, name):
    limit = tolerance(CASES[name], "paf")
    assert result.paf(name) == approx(expected(name, "paf")["all"], abs=limit)


def test_the_300_saudi_impact_fractions(result):
    published = pd.read_csv(ACTIVITY / "PIFs.csv")
    published["sex"] = published["sex"].str.lower()
    found = pd.DataFrame(result.rows("scenario_impact", risk="activity", measure="deaths"))
    found = found[found["age_end"] - found["age_start"] == 5].assign(age=found["age_start"])
    both = published.merge(found, on=["age", "sex", "cause", "scenario"], validate="1:1")
    assert len(both) == 300
    errors = (both["pif"] - both["PIF"]).abs()
    assert (errors < 1e-9).all(), both[~(errors < 1e-9)]


def test_hordalands_average_fractions():
    name = "graphpaf_hordaland_shapley"
    given = CASES[name]["inputs"]
    risk_at = {tuple(cell["levels"]): cell["risk"] for cell in given["cells"]}

    def prevalence(removed):
        return sum(
            cell["share"] * risk_at[tuple(np.where(removed, given["reference"], cell["levels"]))]
            for cell in given["cells"]
        )

    def joint(removed):
        return 1 - prevalence(removed) / prevalence([False] * 3)

    shares = mean_over_orders(joint, list(itertools.permutations(range(3))))
    assert dict(zip(given["risks"], shares, strict=True)) == approx(
        expected(name, "average_paf"), abs=1e-7
    )
    assert shares.sum() == approx(expected(name, "joint_paf")["all"], abs=1e-7)


def test_the_sev_formula_at_its_edges():
    found = {
        cause["id"]: sev_of(np.array(cause["paf"]), np.array(cause["rr_max"]))
        for cause in CASES["gbd_sev_edges"]["inputs"]["causes"]
    }
    found["all"] = np.mean(list(found.values()))
    assert found == approx(expected("gbd_sev_edges", "sev"), abs=1e-12)
