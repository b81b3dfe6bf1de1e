"""Inputs that would give a wrong number in silence: each gets its right value, or a warning."""

import itertools

import pytest
from pytest import approx

from harness import Inputs, build
from reading import write

INPUTS = Inputs()
PER_TEN, BELL, T = "increment,rr\n10,1.2", "mean,sd\n135,15", "value\n115"
BY_SEX = "sex,value\nmale,600\nfemale,400"


def study(name, burden="value\n1000", risk=None, **tables):
    """Each has a place of its own, and a risk of the same name unless it has several."""
    if burden:
        INPUTS.add("burden", burden, location=name, cause="Stroke", measure="deaths")
    for table, text in tables.items():
        keys = {"risk": risk or name, "location": name, "cause": "Stroke", "scenario": name}
        wanted = {
            "population": ["location"],
            "risks": ["risk"],
            "mediation": ["risk"],
            "relative_risk": ["risk", "location", "cause"],
            "direct_paf": ["risk", "location", "cause"],
            "scenarios": ["risk", "location", "scenario"],
        }.get(table, ["risk", "location"])
        INPUTS.add(table, text, **{key: keys[key] for key in wanted})
    return name


def habit(place, risk, share, rr):
    exposure, effect = f"category,prevalence\nyes,{share}", f"category,rr\nyes,{rr}"
    study(place, None, risk, exposure=exposure, relative_risk=effect)


@pytest.fixture(scope="module")
def result(folder):
    mine = "location,age,risk,cause,category,rr\nrivals,60-69,rivals,Stroke,yes,4"
    inputs = write(INPUTS.write(folder / "inputs"), {"relative_risk/mine.csv": mine})
    return build(folder, inputs, draws=100)


def attributable(result, place, risk="All risks", **keys):
    return result.total(location=place, risk=risk, **keys)["attributable"]


TWO_CAUSES = "cause,value\nStroke,{}\nLiver cancer,{}"
DRINKING = "level,prevalence\n0,0.5\n20,0.4\n60,0.1"
J_AND_RISING = "cause,level,rr\nStroke,0,1\nStroke,20,0.8\nStroke,60,1\n"
J_AND_RISING += "Liver cancer,0,1\nLiver cancer,20,1.2\nLiver cancer,60,2"
study("mostly heart", TWO_CAUSES.format(1000, 100), exposure=DRINKING, relative_risk=J_AND_RISING)
study("mostly liver", TWO_CAUSES.format(100, 1000), exposure=DRINKING, relative_risk=J_AND_RISING)
study(
    "measures differ",
    "cause,measure,value\nStroke,deaths,50\nStroke,ylls,1000\nLiver cancer,dalys,100",
    exposure=DRINKING,
    relative_risk=J_AND_RISING,
)
study(
    "never below 1",
    TWO_CAUSES.format(1000, 100),
    exposure=DRINKING,
    relative_risk=J_AND_RISING.replace("Stroke,0,1", "Stroke,0,1.25")
    .replace("20,0.8", "20,1")
    .replace("Stroke,60,1", "Stroke,60,1.25"),
)


@pytest.mark.parametrize(
    ("name", "level", "expected"),
    [
        ("mostly heart", 20, 1000 * (1 - 0.8 / 0.92) + 100 * (1 - 1.2 / 1.18)),
        ("mostly liver", 0, 100 * (1 - 1 / 0.92) + 1000 * (1 - 1 / 1.18)),
        ("never below 1", 20, 1000 * (1 - 0.8 / 0.92) + 100 * (1 - 1.2 / 1.18)),
    ],
)
def test_a_risks_curves_share_the_level_of_least_burden(result, name, level, expected):
    assert attributable(result, name) == approx(expected)
    found = result.finding("curve_reference", name, f"everyone at {level},")
    assert (found["severity"], found["burden_at_stake"]) == ("warning", 1100)


def test_a_cause_with_no_dalys_is_weighed_by_its_ylls(result):
    assert result.finding("curve_reference", "measures differ", "everyone at 20,", "in DALYs")


study("rare mediator")
habit("rare mediator", "obesity", 0.4, 3)
habit("rare mediator", "hypertension", 0.1, 2)
INPUTS.add("mediation", risk="obesity", mediator="hypertension", factor=0.65, lower=0.1, upper=0.8)
study("shared mediator")
for name, share in (("salt", 0.5), ("sloth", 0.5), ("hypertension", 0.2)):
    habit("shared mediator", name, share, 2)
INPUTS.add("mediation", "risk\nsalt\nsloth", mediator="hypertension", factor=0.8)
INPUTS.add("risks", "risk\nsalt\nsloth", parent="habits")


def test_a_mediator_carries_no_more_than_it_causes(result):
    joint = result.total(location="rare mediator", risk="All risks")
    assert joint["attributable"] == approx(1000 * 0.8 / 1.8)
    assert joint["attributable_lower"] == approx(1000 * 0.8 / 1.8, rel=1e-6)
    assert attributable(result, "shared mediator") == approx(1000 * (1 - 1 / 1.5**2))
    assert attributable(result, "shared mediator", "habits") == approx(1000 * (1 - 1 / 1.5**2))
    assert result.finding("mediation_too_large", "obesity; salt; sloth", "hypertension")


def test_no_harmful_risk_has_a_negative_share(result):
    keys = {"location": "rare mediator", "cause": "Stroke", "risk": "hypertension"}
    # It averts 1/11 of the deaths if it is removed first, and none after obesity.
    assert result.row("attributable_share", **keys)["attributable"] == approx(1000 / 11 / 2)
    shares = result.rows("attributable_share", location="shared mediator")
    assert min(row["attributable"] for row in shares) > 0


for place in ("apart", "overlapping"):
    study(place, population="sex,value\nmale,30000\nfemale,10000")
    habit(place, "weight", 0.5, 3)
    habit(place, "sugar", 0.5, 5)
    move = {"location": place, "change": "move", "category": "yes", "to_category": "no"}
    INPUTS.add("scenarios", scenario=place, risk="sugar", sex="female", amount=0.5, **move)
    sex = "male" if place == "apart" else "both"
    INPUTS.add("scenarios", scenario=place, risk="weight", sex=sex, amount=0.5, **move)
INPUTS.add("mediation", risk="weight", mediator="sugar", factor=0.5)


@pytest.mark.parametrize(
    ("name", "in_women"), [("apart", 1 - 1 / 3), ("overlapping", 1 - 1 / 3 / 1.5)]
)
def test_a_risk_and_its_mediator_that_change_for_different_people(result, name, in_women):
    keys = {"sex": "both", "cause": "Stroke", "risk": "All risks"}
    found = result.row("scenario_impact", scenario=name, location=name, **keys)
    assert found["pif"] == approx(0.75 * 0.5 + 0.25 * in_women)
    warned = [r for r in result.rows("input_findings", code="scenario_mediated") if name in str(r)]
    assert len(warned) == (name == "overlapping")


NOISE = {"relative_risk": "increment,rr\n10,1.1", "tmrel": "value\n45"}
study("few", exposure="level,prevalence\n65,0.04", **NOISE)
study("few of all", exposure="level,prevalence\n40,0.96\n65,0.04", **NOISE)
study(
    "bands differ",
    "cause,age,value\nStroke,<50,1\nStroke,50+,1\nLiver cancer,All ages,1",
    exposure="age,category,prevalence\n<50,a,0.1\n50+,a,0.2\n<50,b,0.3\n50+,b,0.4",
    relative_risk="cause,category,rr\nStroke,a,2\nStroke,b,3\nLiver cancer,a,5\nLiver cancer,b,2",
    population="age,value\n<50,3000\n50+,1000",
)


def sev(result, name, age="All ages"):
    return result.row("summary_exposure_value", risk=name, sex="both", age=age)["sev"]


@pytest.mark.parametrize("name", ["few", "few of all"])
def test_the_highest_risk_is_a_level_that_has_some(result, name):
    assert sev(result, name) == approx(0.04)
    assert result.finding("sev_level", f"of {name} counts 65 ")


study(
    "idle cause",
    TWO_CAUSES.format(900, 100),
    exposure="category,prevalence\nyes,0.3",
    relative_risk="cause,category,rr\nStroke,yes,2\nLiver cancer,yes,1",
)


def test_a_cause_with_no_excess_risk_lowers_the_sev_with_a_warning(result):
    assert sev(result, "idle cause") == approx(0.3 / 2)
    assert result.finding("sev_diluted", "idle cause", "50%")["severity"] == "warning"


def test_an_sev_is_the_mean_over_every_cause_whatever_their_bands(result):
    young, old = (0.7 / 2 + 0.7 / 4) / 2, (1.0 / 2 + 1.2 / 4) / 2
    found = [sev(result, "bands differ", age) for age in ("<50", "50+", "All ages")]
    assert found == approx([young, old, 0.75 * young + 0.25 * old])


def pressure(name, **changes):
    return study(name, **{"exposure": BELL, "relative_risk": PER_TEN, "tmrel": T} | changes)


def smoking(name, **changes):
    usual = {"exposure": "category,prevalence\nyes,0.25", "relative_risk": "category,rr\nyes,2"}
    return study(name, **usual | changes)


def by_sex(exposure):
    header, *rows = exposure.splitlines()
    lines = [f"sex,{header}", *(f"{sex},{row}" for sex in ("male", "female") for row in rows)]
    return {"burden": BY_SEX, "exposure": "\n".join(lines)}


LOG = "increment,rr\n10,0.18"
SLIPS = {
    pressure("a logarithm", relative_risk=LOG): "direction_doubted",
    pressure("High salt", exposure="mean\n100", relative_risk=LOG): "direction_doubted",
    pressure("harmful", relative_risk=LOG, risks="direction\nharmful"): "direction_contradicted",
    smoking("an excess", relative_risk="category,rr\nyes,0.6"): "all_protective",
    smoking("a percent", relative_risk="category,rr\nyes,250"): "extreme_risk",
    pressure("mmol", exposure="mean,sd\n3.2,0.9", tmrel="value\n50"): "nobody_at_risk",
    pressure("capped", risks="cap\n120"): "mean_past_limit",
    pressure("servings", exposure="mean\n1.5", tmrel="value\n0"): "increment_too_large",
    pressure(
        "per mg",
        exposure="mean,sd\n5.5,1",
        tmrel="value\n3.8",
        relative_risk="increment,rr\n38.7,1.4",
    ): "increment_too_large",
    pressure("an error", **by_sex("mean,sd\n135,0.9")): "sd_too_small",
    pressure("a variance", exposure="mean,sd\n4,9", tmrel="value\n2"): "sd_too_large",
    pressure(
        "a lost point",
        burden="age,value\n<50,5\n50-69,5\n70+,1000",
        exposure="age,mean,sd\n<50,125,15\n50-69,130,15\n70+,13.5,1.5",
    ): "mean_apart",
    pressure("no spread", **by_sex("mean\n135")): "no_spread",
    smoking(
        "a category lost",
        exposure="category,prevalence\nyes,0.25\nnever,0.5",
        relative_risk="category,rr\nyes,2\nnever,1",
    ): "shares_fall_short",
    smoking(
        "two references",
        burden=TWO_CAUSES.format(900, 100),
        exposure="category,prevalence\na,0.5\nb,0.5",
        relative_risk="cause,category,rr\nStroke,a,1\nStroke,b,2\n"
        "Liver cancer,a,2\nLiver cancer,b,1",
    ): "references_differ",
    pressure("tenfold", scenarios="change,amount\nscale,10"): "extreme_risk",
    pressure("a tenth", scenarios="change,amount\nscale,0.1"): "scenario_too_far",
    pressure("a high cap", scenarios="change,amount\ncap,14000"): "scenario_changes_nothing",
    smoking(
        "rivals",
        burden="age,value\n60-64,500\n65-69,500",
        relative_risk="age,category,rr\n60-64,yes,2\n65-69,yes,2",
    ): "overruled_by_file",
}
pressure("sound", **by_sex(BELL), scenarios="change,amount\nshift,-5")


@pytest.mark.parametrize(("name", "code"), SLIPS.items())
def test_a_slip_is_warned_of_with_its_stake(result, name, code):
    found = result.finding(code, name)
    assert (found["severity"], found["burden_at_stake"]) == ("warning", 1000)


def test_a_sound_risk_gets_no_warning(result):
    warned = [r for r in result.rows("input_findings", severity="warning") if "sound" in str(r)]
    # The other studies' places have its cause, and not its risk.
    assert {row["code"] for row in warned} <= {"no_effect_row", "no_rate"}


smoking("thousands", burden="value\n5000", population="value\n1200")
smoking("too few", burden="cause,value\nStroke,1\nAll causes,9", population="value\n1000000")
study("years", "measure,value\ndeaths,1000\nylls,20", direct_paf="paf\n0.1")


def test_counts_that_no_population_has_are_warned_of(result):
    assert result.finding("implausible_rate", "too many", "thousands")
    assert result.finding("implausible_rate", "too few for all causes", "9 deaths among 1,000,000")
    assert result.finding("implausible_ylls", "years, Stroke has 20 YLLs for 1,000 deaths")


PEOPLE = "age,value\n<50,800000\n50+,200000"
UNKNOWN = "sex,age,value\nmale,<50,100\nmale,50+,400\nfemale,<50,50\nfemale,50+,450\n"
UNKNOWN += "male,Not stated,4\nunknown,50+,2\nunknown,unknown,1"
study("unknown", UNKNOWN, direct_paf="paf\n0.25", population=PEOPLE)
study("by age", UNKNOWN, direct_paf="age,paf\n<50,0.5\n50+,0.25")
study("with totals", f"{UNKNOWN}\nboth,unknown,5\nboth,All ages,1007", direct_paf="paf\n0.25")
YEARS = "\n".join(f"{age}-{age + 4},50" for age in range(0, 95, 5)) + "\n95+,50"
study("register", f"age,value\n{YEARS}\nAll ages,1007", direct_paf="paf\n0.25")


@pytest.mark.parametrize(
    ("name", "expected"),
    [("unknown", 251.75), ("with totals", 251.75), ("register", 251.75), ("by age", 75 + 852 / 4)],
)
def test_deaths_of_unknown_age_or_sex_count_once(result, name, expected):
    row = result.total(location=name, risk=name)
    assert (row["burden"], row["attributable"]) == approx((1007, expected))


def test_they_count_in_the_totals_that_are_known_to_hold_them(result):
    def burden(**keys):
        return result.total(location="unknown", risk="unknown", **keys)["burden"]

    assert (burden(sex="male"), burden(sex="female"), burden(age="50+")) == (504, 500, 852)
    assert burden(age="unknown (remainder)") == 5


def test_a_standardised_rate_leaves_out_the_unknown_ages_and_says_so(result):
    # WHO's standard has 78.16 of its 100.035 under the age of 50.
    young = 78.16 / 100.035
    expected = 1e5 * (young * 150 / 800_000 + (1 - young) * 852 / 200_000)
    row = result.total(location="unknown", risk="unknown", age="Age-standardized")
    assert row["burden_rate"] == approx(expected, rel=1e-3)
    assert result.finding("standardised_without_unknown", "unknown")["burden_at_stake"] == 5


INPUTS.add("age_groups", age="25-50")


def test_an_age_group_that_ends_a_year_late_is_told_what_to_write(result):
    assert result.finding("age_includes_end", "'25-50'", "write 25-49")
    assert result.finding("total_not_reported", "for ages under 50, write 25-49")


WEIGHTS = "category,prevalence\nnormal,0.4\nover,0.4\nobese,0.2"
MOVES = "change,amount,category,to_category,age,sex\nmove_share,0.5,obese,over,,"
for name, more in {
    "displaced": "move_share,0.1,over,normal,60+,",
    "repeated": "move_share,0.1,over,normal,60+,\nmove_share,0.5,obese,over,60+,",
    "crossed": "move_share,0.2,obese,over,60+,\nmove_share,0.3,obese,over,,male",
}.items():
    study(
        name,
        "sex,age,value\nmale,<60,100\nmale,60+,400\nfemale,<60,100\nfemale,60+,400",
        exposure=WEIGHTS,
        relative_risk="category,rr\nover,1.5\nobese,3",
        scenarios=f"{MOVES}\n{more}",
    )


def test_a_move_that_another_displaces_is_warned_of_unless_it_is_repeated(result):
    [found] = result.rows("input_findings", code="move_displaced")
    assert "'displaced', the move from obese" in found["message"]
    assert found["burden_at_stake"] == 800


def test_rules_whose_strata_cross_are_warned_of(result):
    [found] = result.rows("input_findings", code="rules_cross")
    assert "'crossed'" in found["message"] and found["burden_at_stake"] == 400


BANDS = ["<40", "40-49", "50-59", "60-69", "70+"]
for name, lost in {
    "hole": lambda sex, age: age == "50-59",
    "cut short": lambda sex, age: age == "70+",
    "men alone": lambda sex, age: sex == "female",
    "adults alone": lambda sex, age: age == "<40",
}.items():
    for sex, age in itertools.product(("male", "female"), BANDS):
        cell = {"location": name, "sex": sex, "age": age, "measure": "deaths"}
        INPUTS.add("burden", **cell, cause="All causes", value=900)
        if not lost(sex, age):
            INPUTS.add("burden", **cell, cause="Stroke", value=100)
    study(name, None, direct_paf="paf\n0.25")


def test_rows_that_a_cause_seems_to_have_lost_are_warned_of(result):
    message = result.finding("cause_rows_missing", "Stroke has")["message"]
    assert "in cut short; hole; men alone," in message
    assert "female, 50-59; female, 70+; female, All ages" in message
