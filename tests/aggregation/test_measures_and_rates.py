"""Measures, groups of risks, rates, and what cannot be known of them."""

import pytest
from pytest import approx

from harness import build
from small_studies import Studies, total

INPUTS = Studies()
study = INPUTS.study


@pytest.fixture(scope="module")
def result(folder):
    return build(folder, INPUTS)


ENDPOINTS = "endpoint,paf\nmortality,0.5\nmorbidity,0.1"
for pair in (
    "ylls,80\nylds,20",
    "ylls,80\ndalys,100",
    "YLDs (Years Lived with Disability),20\nDALY,100",
):
    study(pair, f"measure,value\n{pair}\ndeaths,4\nAdmissions,10", direct_paf=ENDPOINTS)
study("dalys differ", "measure,value\ndalys,100", direct_paf=ENDPOINTS)
study("dalys share", "measure,value\ndalys,100", direct_paf="paf\n0.3")
study("mortality only", "measure,value\nylls,80\nylds,20", direct_paf="endpoint,paf\nmortality,0.5")


def test_any_two_of_ylls_ylds_and_dalys_give_the_third(result):
    found = result.sql(
        "select map(list(measure), list(attributable)) as by_measure from attributable_burden "
        "where contains(risk, ',') group by risk"
    )
    expected = {"deaths": 2, "ylls": 40, "ylds": 2, "dalys": 42, "Admissions": 1}
    assert [row["by_measure"] for row in found] == [approx(expected)] * 3


def test_dalys_alone_need_a_paf_that_both_endpoints_share(result):
    assert total(result, "dalys share", measure="dalys")["attributable"] == approx(30)
    assert total(result, "dalys differ", measure="dalys")["attributable"] is None
    assert result.finding("no_paf_for_measure", "dalys differ", "give ylls")


def test_a_mortality_paf_covers_only_the_ylls_among_dalys(result):
    row = total(result, "mortality only", measure="dalys")
    assert (row["attributable"], row["burden_covered"]) == approx((40, 0.8))


study("joint", "value\n100")
INPUTS.add(
    "direct_paf",
    "risk,paf,lower,upper\na,0.5,0.2,0.7\nb,0.2,,\nc,-0.25,,",
    location="joint",
    cause="IHD",
)
INPUTS.add("risks", "risk,parent\na,a and b\nb,a and b")


def test_risks_combine_by_the_product_formula(result):
    group = result.total(location="joint", risk="a and b")
    assert (group["paf"], group["paf_lower"], group["paf_upper"]) == approx(
        (0.6, 0.36, 0.76), abs=1e-4
    )
    assert result.total(location="joint", risk="All risks")["paf"] == approx(0.5)


PEOPLE = "age,value\n<30,4000\n30-39,1500\n40-49,500\n50-69,1000\n70+,200"
BY_AGE = "age,value\n30-49,10\n50-69,20\n70+,30"
study("adults", BY_AGE, direct_paf="age,paf\n30-69,0.5\n70+,0.1", population=PEOPLE)
study(
    "stated",
    "cause,age,value\nIHD,70+,30\nAll causes,<70,9\nAll causes,70+,60",
    direct_paf="paf\n0.1",
    population=PEOPLE,
)
study("short", BY_AGE, direct_paf="paf\n0.5", population="age,value\n30-49,2000\n50-79,1000")
study("no deaths", "value\n0", direct_paf="paf\n0.5", population="value\n0")


def test_standard_weights_are_rescaled_over_the_ages_covered(result):
    row = total(result, "adults", age="Age-standardized")
    attributable = (0.4 * 5 / 2000 + 0.4 * 10 / 1000 + 0.2 * 3 / 200) * 1e5
    burden = (0.4 * 10 / 2000 + 0.4 * 20 / 1000 + 0.2 * 30 / 200) * 1e5
    assert (row["attributable_rate"], row["paf"]) == approx((attributable, attributable / burden))
    assert (row["age_start"], row["age_end"], row["attributable"]) == (30, None, None)


def test_a_stated_parent_cause_extends_the_ages_covered(result):
    row = total(result, "stated", cause="IHD", age="Age-standardized")
    assert (row["age_start"], row["attributable_rate"]) == approx((0, 0.1 * 3 / 200 * 1e5))


def test_rates_pool_counts_first(result):
    assert total(result, "adults", age="30-69")["attributable_rate"] == approx(15 / 3000 * 1e5)
    assert total(result, "adults")["attributable_rate"] == approx(18 / 7200 * 1e5)


INPUTS.add("population", location="adlts", year=2020, value=1)


def test_a_misspelt_place_in_population_is_named(result):
    assert result.finding("unmatched_name", "population.csv", "Did you mean 'adults'?")


def test_population_is_never_split(result):
    assert total(result, "short", age="30-49")["attributable_rate"] == approx(250)
    for age in ("50-69", "70+", "All ages"):
        assert total(result, "short", age=age)["attributable_rate"] is None
    assert result.finding("no_rate", "does not cover", "short")


def test_zero_burden_and_population_give_null_not_infinity(result):
    row = total(result, "no deaths")
    assert (row["attributable"], row["paf"], row["attributable_rate"]) == (0, None, None)


HOSTILE = 'O\'Brien "{{ 1 + 1 }}" {0}; drop table paf; -- Åland'
study(HOSTILE, "value\n10", direct_paf="paf\n0.5")
study("007", "value\n10")
INPUTS.add("direct_paf", location="007", risk="007", cause="  ihd ", paf=0.5)


def test_names_stay_as_the_burden_spells_them(result):
    assert total(result, HOSTILE)["attributable"] == 5
    assert total(result, "007", cause="IHD")["attributable"] == 5


study(
    "lone ylds",
    "sex,measure,value\nmale,ylls,100\nmale,ylds,100\nfemale,ylds,500",
    direct_paf=ENDPOINTS,
)
study(
    "other bands",
    "age,measure,value\n<30,ylls,100\n30-49,ylls,300\n50+,ylls,50\n<50,ylds,10\n50+,ylds,20",
    direct_paf=ENDPOINTS,
)
study(
    "unpairable",
    "age,measure,value\n<30,ylls,100\n30-69,ylls,300\n70+,ylls,5\n<50,ylds,10\n50-69,ylds,20\n70+,ylds,5",
    direct_paf=ENDPOINTS,
)
study(
    "rounded dalys",
    "sex,measure,value\nboth,dalys,2470000\nmale,dalys,1230000\nfemale,dalys,1240000\nboth,ylls,2410000\nmale,ylls,1200000\nfemale,ylls,1200000",
    direct_paf="paf\n0.5",
)


@pytest.mark.parametrize(
    ("name", "burden", "attributable"),
    [("lone ylds", 700, 110), ("other bands", 480, 228), ("rounded dalys", 2470000, 1235000)],
)
def test_dalys_hold_all_ylls_and_ylds_even_in_other_strata(result, name, burden, attributable):
    row = total(result, name, measure="dalys")
    assert (row["burden"], row["attributable"]) == approx((burden, attributable))


def test_dalys_that_cannot_be_completed_are_warned_of(result):
    assert result.finding("daly_part_missing", "no ylls")["severity"] == "warning"
    assert result.finding("dalys_incomplete", "unpairable")["severity"] == "warning"


INPUTS.add("locations", "location,parent\nsome,stated region\nnone,stated region")
study("stated region", "value\n30", direct_paf="paf\n0.2", population="value\n400000")
study("some", "value\n30", population="value\n100000")


def test_a_stated_total_divides_by_its_whole_population(result):
    assert total(result, "stated region")["attributable_rate"] == approx(1.5)


INPUTS.add("locations", "location,parent\nadults listed,pair\nall listed,pair")
study("adults listed", "age,value\nAll ages,1000\n30+,600")
study("all listed", "age,value\n<30,10\n30+,100")
INPUTS.add("direct_paf", location="pair", risk="pair", cause="IHD", paf=0.2)
study(
    "men listed",
    "sex,age,value\nboth,All ages,1000\nmale,<50,100\nmale,50+,400",
    direct_paf="paf\n0.2",
)
study("hole", "age,value\nAll ages,1000\n30-39,100\n60-69,100", direct_paf="paf\n0.2")


@pytest.mark.parametrize(
    ("name", "burdens"),
    [
        ("pair", {("both", "30+"): 700, ("both", "All ages"): 1110}),
        (
            "men listed",
            {
                ("male", "<50"): 100,
                ("male", "50+"): 400,
                ("male", "All ages"): 500,
                ("both", "All ages"): 1000,
            },
        ),
        ("hole", {("both", "30-39"): 100, ("both", "60-69"): 100, ("both", "All ages"): 1000}),
    ],
)
def test_no_total_is_given_for_ages_or_sexes_where_a_remainder_may_lie(result, name, burdens):
    rows = result.rows("aggregated_paf", location=name, risk=name, cause="IHD", is_remainder=False)
    assert {(row["sex"], row["age"]): row["burden"] for row in rows} == burdens


INPUTS.add("locations", "location,parent\nmost,noisy\nlittle,noisy")
BOUNDED = "measure,value,lower,upper\n"
study("noisy", BOUNDED + "ylls,1000,900,1100\nylds,1000,600,1500", direct_paf="paf\n0.2")
study("most", BOUNDED + "ylls,850,750,950\nylds,950,600,1400")
study(
    "total bounds",
    "sex,value,lower,upper\nboth,10,5,20\nmale,6,,\nfemale,4,,",
    direct_paf="paf\n0.2",
)


def test_bounds_that_cannot_be_honoured_are_warned_of(result):
    assert total(result, "noisy", measure="dalys")["attributable"] == approx(400)
    assert result.finding("remainder_clipped")["severity"] == "warning"
    assert result.finding("uncertainty_unused", "sum of its parts")["severity"] == "warning"


INPUTS.add("locations", "location,parent\nfine,unlike\ncoarse,unlike")
AGES = "age,value\n<30,1\n30-49,1\n50+,4"
study("fine", AGES, population="age,value\n<30,500\n30-49,500\n50+,100")
study("coarse", AGES, population="age,value\n<50,1000\n50+,100")
INPUTS.add("direct_paf", location="unlike", risk="unlike", cause="IHD", paf=0.5)


def test_a_parent_is_standardised_in_the_bands_that_its_places_share(result):
    rate = total(result, "unlike", age="Age-standardized")["attributable_rate"]
    assert rate == approx((0.7 * 2 / 2000 + 0.3 * 4 / 200) * 1e5)


study("a gap", "age,cause,value\n<30,Asthma,1\n50+,Asthma,1")


def test_a_gap_in_the_ages_is_warned_of(result):
    assert result.finding("ages_missing", "Asthma", "both, 30-49 in a gap")


FRACTIONS = "cause,endpoint,paf\nCVD,mortality,0.5\nCVD,morbidity,0.1"
LONE = "cause,measure,value\nIHD,ylls,1000\nIHD,ylds,100\nCVD,ylds,300"
study("lone remainder", LONE, direct_paf=FRACTIONS)
study(
    "lone beside totals",
    "cause,sex,measure,value\nIHD,male,ylls,600\nIHD,female,ylls,400\nIHD,both,ylls,1000\n"
    "IHD,male,ylds,70\nIHD,female,ylds,30\nCVD,both,ylds,300",
    direct_paf=FRACTIONS,
)
study("lone cause", LONE.replace("CVD", "Migraine"))


@pytest.mark.parametrize("name", ["lone remainder", "lone beside totals"])
def test_dalys_hold_a_remainder_of_ylds_alone(result, name):
    row = total(result, name, measure="dalys")
    assert (row["burden"], row["attributable"]) == approx((1300, 0.5 * 1000 + 0.1 * 300))


def test_a_cause_that_dalys_leave_out_is_warned_of(result):
    assert result.finding("measure_incomplete", "lone cause", "Migraine", "have dalys")
