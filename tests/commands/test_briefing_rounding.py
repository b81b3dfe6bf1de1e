"""How the briefing prints numbers, and how it shortens names."""

import re

import pytest
from hypothesis import example, given
from hypothesis import strategies as st

from briefings import assert_shows, numbers
from harness import ROOT
from riskburden.commands.briefing.blocks import printable
from riskburden.commands.briefing.fitting import shortened
from riskburden.commands.briefing.rounding import figure, with_interval

SIZES = st.builds(lambda digits, power: digits * 10.0**power, st.floats(1, 10), st.integers(-4, 11))
VALUES = st.builds(lambda size, sign: size * sign, SIZES, st.sampled_from([1, -1]))
SPREADS = st.builds(
    lambda digits, power: digits * 10.0**power, st.floats(1, 10), st.integers(-5, 1)
)


@pytest.mark.parametrize(
    ("value", "lower", "upper", "text"),
    [
        (12_345, 10_111, 14_480, "12,300 (10,100 to 14,500)"),
        (126.9, 126.7, 127.2, "126.9 (126.7 to 127.2)"),
        (997_247, 976_924, 1_014_479, "997,000 (977,000 to 1,014,000)"),
        (12_250, 10_050, 14_450, "12,300 (10,100 to 14,500)"),
        (12_345, -38, 25_010, "12,300 (-40 to 25,000)"),
        (-5.04, -9.26, -0.004, "-5.0 (-9.3 to -0.004)"),
        (0.0312, 0.0151, 0.0468, "0.031 (0.015 to 0.047)"),
        (395_659.6, 395_659.6, 395_659.6, "396,000 (no interval)"),
        (1000, 999.99999, 1000.00001, "1,000 (no interval)"),
        (3.456, None, None, "3.5 (no interval)"),
        (-1e-13, -1e-12, 0, "0 (no interval)"),
        (1880, 846, None, "1,880 (from 846, with no upper limit)"),
    ],
)
def test_numbers_are_printed_as_journals_print_them(value, lower, upper, text):
    assert with_interval(value, lower, upper) == text.replace("-", "\N{MINUS SIGN}")


def test_the_docs_show_what_is_printed():
    page = (ROOT / "docs" / "briefing.md").read_text(encoding="utf-8")
    rows = re.findall(r"^\| (\d.+) \| (.+) \|$", page, re.MULTILINE)
    assert len(rows) == 4
    for exact, printed in rows:
        assert with_interval(*map(float, numbers(exact))) == printed


def test_a_fraction_is_a_percentage_and_a_null_is_no_zero():
    row = {"paf": 0.3875, "paf_lower": 0.351, "paf_upper": 0.4249, "gain": None}
    assert figure(row, "paf") == "38.8% (35.1 to 42.5)"
    assert figure(row, "gain") == figure(None, "gain") == "not estimated"


@given(VALUES, SPREADS, SPREADS)
@example(126.9, 0.0016, 0.0024)
@example(999.96, 1e-5, 1e-5)
def test_rounding_keeps_the_size_order_signs_and_width(value, below, above):
    lower, upper = value - below * max(abs(value), 1), value + above * max(abs(value), 1)
    text = with_interval(value, lower, upper)
    assert_shows(text, {"x": value, "x_lower": lower, "x_upper": upper}, "x")
    middle, low, high = map(float, numbers(text))
    assert low <= middle <= high
    assert high - low == pytest.approx(upper - lower, rel=0.2501)
    for shown, exact in zip((middle, low, high), (value, lower, upper), strict=True):
        assert shown * exact > 0 or abs(exact) < 1e-6


@given(st.text(st.characters(), max_size=300))
def test_a_shortened_name_keeps_both_its_ends(name):
    whole, short = printable(name), shortened(name)
    if short != whole:
        half = len(short) // 2
        assert half >= 12
        assert short == f"{whole[:half]}\N{HORIZONTAL ELLIPSIS}{whole[-half:]}"
    assert len(short) <= 135
