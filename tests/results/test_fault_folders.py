"""The folders that show faults, each built as it stands."""

import pytest
from pytest import approx

from harness import REFERENCE_DATA, build, needs_reference_data, try_build

pytestmark = [needs_reference_data, pytest.mark.slow]
# The attributable deaths and the burden of All risks in each place, and the warning that is due.
EXPECTED = {
    "jcurve-reference": (128.74, 1100, "curve_reference"),
    "mediation-depends-on-reference": (408.28, 1000, None),
    "joint-below-single": (444.44, 1000, "mediation_too_large"),
    "joint-below-single-rare-mediator": (375, 1000, "mediation_too_large"),
    "sev-when-few-are-exposed": (8.33, 1000, None),
    "log-rr-flips-direction": (None, 1000, "direction_doubted"),
    "unit-mismatch-zero-paf": (None, 1000, "nobody_at_risk"),
    "percent-beside-bare-number": (None, 1000, "mixed_percent"),
    "deaths-exceed-population": (1000, 5000, "implausible_rate"),
    "scenario-extreme-risk": (305.56, 1000, "extreme_risk"),
    "all-cancers-counted-twice": (112.5, 1000, "sum_of_others"),
    "residual-cause-taken-as-gbd-group": (250, 2000, "not_a_gbd_group"),
    "unknown-age-taken-as-rounding": (251.75, 1007, "remainder"),
    "own-rr-ignored": (None, 1000, "overruled_by_file"),
}


def inputs_of(name):
    return REFERENCE_DATA / "faults" / name / "inputs"


def totals(result):
    keys = {"risk": "All risks", "cause": "All causes", "sex": "both", "age": "All ages"}
    return result.rows("aggregated_paf", **keys)


@pytest.mark.parametrize("name", EXPECTED)
def test_a_folder_gives_its_right_value_or_its_warning(tmp_path, name):
    attributable, burden, warning = EXPECTED[name]
    result = build(tmp_path, inputs_of(name), draws=20)
    assert {row["burden"] for row in totals(result)} == {burden}
    for row in totals(result) if attributable else ():
        assert row["attributable"] == approx(attributable, abs=0.005)
    codes = [row["code"] for row in result.rows("input_findings", severity="warning")]
    assert codes == ([warning] if warning else [])
    if name.startswith("sev"):
        assert result.row("summary_exposure_value")["sev"] == approx(0.04)
    if name.startswith("joint"):
        assert min(row["attributable"] for row in result.rows("attributable_share")) > 0


def test_an_se_in_percentage_points_is_refused(tmp_path):
    assert try_build(tmp_path, inputs_of("se-in-percentage-points")).error("column se", "'0.9'")


def test_gbds_rule_gives_gbds_joint_burden_and_a_warning(tmp_path):
    result = build(tmp_path, inputs_of("joint-below-single"), draws=20, mediation_rule="gbd")
    assert totals(result)[0]["attributable"] == approx(289.8, abs=0.05)
    assert result.finding("mediation_too_large", "By GBD's rule")
