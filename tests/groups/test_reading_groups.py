"""What the reader makes of subgroups and of location_groups."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from reading import columns, records_of, said, write
from riskburden.subjects.groups.ranks import order_in_names

GROUPS = "grouping,group,location,rank\n"
BY_SUBGROUP = "grouping,group,subgroup,rank\n"
EXPOSURE = "location,subgroup,risk,category,prevalence\n"


def burden(*rows):
    lines = [f"{row},Stroke,deaths,{n * n + 10}" for n, row in enumerate(rows)]
    return "\n".join(["location,subgroup,cause,measure,value", *lines])


@pytest.fixture
def read(tmp_path):
    def rows_and_messages(table, *names, **files):
        folder = write(tmp_path, {f"{name}.csv": text for name, text in files.items()})
        rows, messages = records_of(folder, table)
        return columns(rows, *names), messages

    return rows_and_messages


def test_a_subgroup_is_a_place_within_its_location(read):
    files = {"burden": burden("A,Q1", "A,Q2", "B,")}
    assert read("burden", "location", **files)[0] == [("A, Q1",), ("A, Q2",), ("B",)]
    links = read("locations", "location", "parent")[0]
    assert links == [("A, Q1", "A"), ("A, Q2", "A"), ("A", None), ("B", None)]


def test_subgroups_with_no_location_make_up_all_locations(read):
    links, _ = read("locations", "location", "parent", burden=burden(",1.0", ",2"))
    assert links == [("1", "All locations"), ("2", "All locations")]


@pytest.mark.parametrize("total", ["", "Total", "ALL", "All quintiles", "Overall", "Belgium", "-"])
def test_a_total_is_the_location_itself(read, total):
    rows = burden("Belgium,None", "Belgium,All other", f"Belgium,{total}")
    places = [("Belgium, None",), ("Belgium, All other",), ("Belgium",)]
    assert read("burden", "location", burden=rows)[0] == places


@pytest.mark.parametrize(
    "exposure",
    [
        f"{EXPOSURE}A,Adults,Smoking,yes,0.2",
        "location,subgroup,risk,level,prevalence\nA,North,Noise,50,0.4\nA,South,Noise,50,0.6",
    ],
)
def test_a_column_that_tells_no_rows_apart_stays_unread(read, exposure):
    places, messages = read(
        "exposure", "location", burden=burden("A,Q1", "B,Q2"), exposure=exposure
    )
    assert set(places) == {("A",)}
    assert read("burden", "location")[0] == [("A",), ("B",)]
    assert len(said(messages, "warning", "column subgroup", "is not read")) == 2


def test_a_population_with_no_place_is_of_the_only_one(read):
    files = {"burden": burden("A,Q1", "A,Q2"), "population": "subgroup,value\nQ1,5\nQ2,6\n,11"}
    assert read("population", "location", **files)[0] == [("A, Q1",), ("A, Q2",), ("A",)]


def test_a_row_serves_its_subgroup_in_every_place_under_its_location(read):
    files = {
        "burden": burden("A,Q1", "A,Q2", "B,Q1", "B,Q2", "C,Q1", "C,Q2"),
        "locations": "location,parent\nA,North\nB,North\nC,South",
        "exposure": f"{EXPOSURE}North,q1,Smoking,yes,0.3\n,Q2,Smoking,yes,0.1\nC,,Smoking,yes,0.2",
    }
    rows, messages = read("exposure", "location", "value", **files)
    second = [(f"{place}, Q2", 0.1) for place in "ABC"]
    assert rows == [("A, Q1", 0.3), ("B, Q1", 0.3), *second, ("C", 0.2)]
    assert said(messages, "warning", "row 3", "wins over")


def test_exposure_for_a_subgroup_that_the_burden_lacks_is_reported(read):
    exposure = f"{EXPOSURE}A,Q1,Smoking,yes,0.3\nA,Q2,Smoking,yes,0.1\nA,,Smoking,yes,0.2"
    files = {"burden": burden("A,"), "population": "location,subgroup,value\nA,Q1,5\nA,Q2,6"}
    rows, messages = read("exposure", "location", "value", exposure=exposure, **files)
    assert rows == [("A", 0.2)]
    assert said(
        messages, "warning", "row 2, column subgroup (and 1 more)", "no subgroup 'Q1'; 'Q2'"
    )


def test_with_no_burden_the_exposure_has_the_subgroups(read):
    exposure = f"{EXPOSURE}A,Q1,Smoking,yes,0.3\nA,Q2,Smoking,yes,0.1"
    assert read("exposure", "location", exposure=exposure)[0] == [("A, Q1",), ("A, Q2",)]


@pytest.mark.parametrize(
    ("labels", "ranked", "words"),
    [
        (["Q10", "Q2", "Q1"], ["Q1", "Q2", "Q10"], ["warning", "as Q1; Q2; Q10"]),
        (["1 (least deprived)", "2"], ["2", "1 (least deprived)"], ["info", "as 2; 1 (least"]),
        (["1", "2", "Unknown"], ["1", "2"], ["warning", "leaves out the subgroup 'Unknown'"]),
        (["Low", "Middle", "High"], [], ["warning", "give no order"]),
        (["Q1", "Q2", "Urban", "Rural"], [], ["warning", "give no order"]),
        (["0-8 years", "9-12 years"], [], ["warning", "give no order"]),
    ],
)
def test_the_order_of_subgroups_is_never_guessed_in_silence(read, labels, ranked, words):
    rows, messages = read(
        "location_groups", "rank", "location", burden=burden(*(f",{label}" for label in labels))
    )
    assert sorted(row for row in rows if row[0]) == list(enumerate(ranked, 1))
    assert said(messages, *words)


def test_stated_ranks_pool_the_subgroups_and_order_those_of_each_place(read):
    files = {"burden": burden("A,1", "A,2", "B,1", "B,2")}
    files["location_groups"] = f"{BY_SUBGROUP}Wealth,Rich,1,2\nWealth,Poor,2,1"
    rows, messages = read("location_groups", "grouping", "location", "rank", **files)
    ranks = {"1": 2, "2": 1}
    assert set(rows) == {
        (grouping, f"{place}, {label}", rank)
        for place in "AB"
        for label, rank in ranks.items()
        for grouping in ("Wealth", f"Subgroups of {place}")
    }
    assert not said(messages, "warning")


def test_a_place_that_lacks_a_subgroup_is_reported(read):
    _, messages = read("burden", burden=burden("A,1", "A,2", "A,3", "B,1", "B,2"))
    assert said(messages, "warning", "burden of B lacks", "(3)")


def test_a_rank_in_one_row_serves_its_group_and_a_repeated_row_is_used_once(read):
    groups = f"{GROUPS}D,Poor,A,\nD,Poor,B,1\nd,poor,a,1\nD,Rich,C,7\nD,Unknown,E,"
    rows, messages = read("location_groups", "location", "rank", location_groups=groups)
    assert rows == [("A", 1), ("B", 1), ("C", 7), ("E", None)]
    assert said(messages, "warning", "leaves out 'Unknown'")


@pytest.mark.parametrize(
    ("files", "words"),
    [
        (
            {"location_groups": f"{GROUPS}D,X,A,1\nD,Y,a,2"},
            ["row 3, column location", "two groups"],
        ),
        (
            {
                "location_groups": f"{GROUPS}D,X,A,1\nD,Y,Land,2",
                "locations": "location,parent\nA,North\nNorth,Land",
            },
            ["row 2, column location", "two groups", "'Land'", "row 3"],
        ),
        (
            {"location_groups": "grouping,group,location,subgroup\nD,X,A,\nD,Y,,Q1"},
            ["row 3, column subgroup", "two groups"],
        ),
        ({"location_groups": f"{GROUPS}D,X,A,1\nD,Y,B,1"}, ["row 3, column rank", "'X' too"]),
        (
            {"location_groups": f"{GROUPS}D,X,A,1\nD,X,B,2"},
            ["row 3, column rank", "differs from 1"],
        ),
        ({"location_groups": f"{GROUPS}D,X,,1"}, ["row 2, column location", "incomplete"]),
        ({"location_groups": f"{BY_SUBGROUP}D,X,Q7,1"}, ["'Q7' is no subgroup", "Q1; Q2"]),
        (
            {
                "location_groups": f"{GROUPS}D,Poor,A,1",
                "exposure": f"{EXPOSURE}Poor,,Smoking,y,0.1",
            },
            ["exposure.csv, row 2", "is a group of location_groups"],
        ),
        (
            {"locations": "location,parent\nB,A"},
            ["burden.csv, row 2, column subgroup", "'B'", "count twice"],
        ),
        ({"burden": burden(",Q1", ",Q2", "B,")}, ["divides All locations", "count twice"]),
        (
            {"exposure": f"{EXPOSURE}A,Q1,Smoking,yes,0.1\n,Q1,Smoking,yes,0.2"},
            ["exposure.csv, row 3", "both for a place and for a larger one"],
        ),
    ],
)
def test_what_would_count_twice_or_mislead_is_an_error(read, files, words):
    _, messages = read("burden", **({"burden": burden("A,Q1", "A,Q2", "B,")} | files))
    assert said(messages, "error", *words), messages


@given(
    st.lists(st.integers(1, 100), min_size=2, unique=True),
    st.sampled_from(["{}", "Q{}", "Decile {}", "IMD-{}", "{}th tenth"]),
)
def test_numbered_names_are_in_the_order_of_their_numbers(numbers, form):
    order = order_in_names([form.format(number) for number in numbers])
    assert order.names == tuple(form.format(number) for number in sorted(numbers))
