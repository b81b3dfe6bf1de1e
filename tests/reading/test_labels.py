"""What age labels and names mean."""

import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

from reading import columns, read
from riskburden.core.names import Names, name_key
from riskburden.reading.ages import age_band, bands_behind_date

OPEN = math.inf


@pytest.mark.parametrize(
    ("labels", "band"),
    [
        (
            ["45-49", "45-49 years", "45 to 49", "45\u201349", "45_49", "YEARS45-49", "Ages 45-49"],
            (45, 50),
        ),
        (["<5", "<5 years", "Under 5", "0-4", "00-04", "0-59 months", "\u22644"], (0, 5)),
        (
            ["85plus", "85 plus", "85+", "85+ years", "85 and over", "\u226585", "AGE85-PLUS"],
            (85, OPEN),
        ),
        (["0-6 days", "Early Neonatal", "<1 week"], (0, 7 / 365)),
        (["7-27 days", "Late Neonatal"], (7 / 365, 28 / 365)),
        (["28-364 days", "Post Neonatal", "1-11 months"], (28 / 365, 1)),
        (["1-5 months"], (28 / 365, 0.5)),
        (["6-11 months"], (0.5, 1)),
        (["12-23 months", "1 year"], (1, 2)),
        (["6 months to 4 years"], (0.5, 5)),
        (["Crude (30-79 years)"], (30, 80)),
        (["All ages", "ALL AGES", "All-age", "Total"], (0, OPEN)),
    ],
)
def test_age_labels(labels, band):
    assert {label: age_band(label) for label in labels} == dict.fromkeys(labels, band)


@pytest.mark.parametrize("label", ["45", "over 80", ">80", "adults", "Age-standardized", "5-Sep"])
def test_a_label_that_leaves_doubt_is_no_band(label):
    assert math.isnan(age_band(label)[0])


@pytest.mark.parametrize(
    ("band", "dates"),
    [
        ("5-9", ["5-Sep", "09-May", "May-09", "5. Sep.", "2024-05-09", "05.09.2024", "45540"]),
        (
            "10-14",
            ["Oct-14", "14-Oct", "Okt 14", "2014-10-01", "10/14/2024", "2024-10-14 00:00:00"],
        ),
        ("1-4", ["1-Apr", "4-Jan", "2024-04-01", "2024-01-04"]),
    ],
)
def test_dates_lead_back_to_their_band(band, dates):
    assert {date: bands_behind_date(date) for date in dates} == {date: [band] for date in dates}


def test_rounded_neonatal_ages_meet_the_labels(tmp_path):
    content = "age,age_start,age_end,value\n0-6 days,,,1\n,0.01917808,0.0767,1\n1-5 months,,,1"
    first, second, third = columns(
        read(tmp_path, "population.csv", content)[0], "age_start", "age_end"
    )
    assert (first[1], second[1]) == (second[0], third[0])


@pytest.mark.parametrize(
    "spellings",
    [
        ("Ischaemic heart disease", "ISCHEMIC  heart-disease", "ischemic_heart_disease"),
        ("Côte d\u2019Ivoire", "Cote d'Ivoire", "Co\u0302te dIvoire"),
        ("Viet Nam", "Vietnam"),
        ("Diarrhoeal diseases", "Diarrheal diseases"),
        ("Oesophageal cancer", "Esophageal cancer"),
        ("Ambient PM2.5", "ambient PM 2.5"),
        ("Trinidad & Tobago", "Trinidad and Tobago"),
    ],
)
def test_spellings_of_one_name(spellings):
    assert len(set(map(name_key, spellings))) == 1


@pytest.mark.parametrize(
    "names",
    [
        ("007", "7"),
        ("<-3 sd", "<3 sd", ">3 sd"),
        ("below -2", "below 2"),
        ("1.5 g", "15 g", "1-5 g"),
        ("ER+", "ER-", "ER"),
        ("Niger", "Nigeria"),
        ("Chloe", "Chle"),
        ("\u0915\u093f\u0932", "\u0915\u0941\u0932"),
    ],
)
def test_names_that_differ(names):
    assert len(set(map(name_key, names))) == len(names)


@given(st.lists(st.tuples(*[st.sampled_from(["a", "b", "c", "d", "All causes"])] * 2)))
def test_aliases_in_any_order_join_their_names_and_keep_the_root(pairs):
    names = Names()
    for alias, name in pairs:
        names.link("cause", alias, name)
    assert all(names.key("cause", alias) == names.key("cause", name) for alias, name in pairs)
    assert names.key("cause", "All causes") == "all causes"
