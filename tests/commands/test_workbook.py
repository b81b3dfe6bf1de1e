"""`riskburden publish` to an Excel workbook."""

from itertools import takewhile

import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx
from xlsxwriter import Workbook

from published import (
    alter,
    marts,
    own_fixture,  # noqa: F401
    publish,
    small_warehouse,
)
from riskburden.commands.publish import sheets

COUNTRY = "Simulated Country"
MEASURED = [
    name + end
    for name in ("attributable", "paf", "attributable_rate")
    for end in ("", "_lower", "_upper")
]


@pytest.fixture(scope="module")
def small(example, folder):
    """With the example's totals, which the summary shows."""
    database = small_warehouse(example, folder)
    whole = example.editable_copy(folder / "whole")
    script = f"attach '{whole}' as whole (read_only);"
    for name in ("aggregated_paf", "scenario_impact", "dim_risk", "dim_location"):
        totals = "sex = 'both' and age = 'All ages' and cause = 'All causes'"
        rows = f"from whole.{name} where {'true' if name.startswith('dim_') else totals}"
        script += f"delete from {name}; insert into {name} {rows};"
    alter(database, script)
    whole.unlink()
    return database


@pytest.fixture
def published(own, tmp_path, monkeypatch):
    def workbook(change="select 1", *options):
        alter(own, change)
        assert publish(monkeypatch, own, tmp_path / "copy.xlsx", *options) == 0
        return openpyxl.load_workbook(tmp_path / "copy.xlsx")

    return workbook


def words(sheet):
    return "\n".join(cell for row in sheet.values for cell in row if isinstance(cell, str))


def block(summary, title):
    rows = list(summary.values)
    start = [row[0] for row in rows].index(title) + 3
    return list(takewhile(lambda row: row[1] is not None, rows[start:]))


def test_a_workbook_has_every_value_and_no_formula(own, published):
    book = published(
        "update build_info set input_checksums = repeat('abc', 20000);"
        "create view faces as select repeat('😀', 20000) as faces;"
        "update aggregated_paf set location = '=1+1' where location = 'Simulated Country';"
        "update scenario_impact set location = '=1+1', scenario = '<r>&</r>' "
        "where location = 'Simulated Country'"
    )
    assert "f" not in {cell.data_type for sheet in book for row in sheet for cell in row}
    assert {"=1+1, 2021", "<r>&</r>"} <= {row[0] for row in book["Summary"].values}
    info = dict(zip(*book["build_info"].values, strict=True))
    assert info["input_checksums"] + info[None] == "abc" * 20000
    assert info["mediation_rule"] == "consistent"
    assert "".join(list(book["faces"].values)[1]) == "😀" * 20000
    for name, rows in marts(own).items():
        if not name.startswith("build_"):
            assert list(book[name].values) == [
                tuple(approx(v, rel=1e-15) if isinstance(v, float) else v for v in row)
                for row in rows
            ]


def test_it_opens_on_a_summary_that_equals_the_marts(example, published):
    book = published()
    assert book.sheetnames[:3] == ["Summary", "Contents", "data_dictionary"]
    assert book.active.title == "Summary"
    assert "Simulated data" in words(book.active)
    ranking = block(book.active, "Simulated Country, 2021: DALYs attributable to each risk")
    assert ranking[0][0] == "All risks" and len(ranking) > 3
    assert [row[1] for row in ranking[1:]] == sorted((row[1] for row in ranking[1:]), reverse=True)
    for risk, *numbers in ranking:
        total = example.total(location=COUNTRY, year=2021, measure="dalys", risk=risk)
        assert numbers == approx([total[name] for name in (*MEASURED, "burden_covered")])
    for label, *numbers in block(
        book.active, "Each place: deaths attributable to all risks together"
    ):
        place, year = label.rsplit(", ", 1)
        total = example.total(location=place, year=int(year), risk="All risks")
        assert numbers[:-1] == approx([total[name] for name in MEASURED])
    for name, averted, *_ in block(
        book.active, "Simulated Country, 2021: DALYs that each scenario would avert"
    ):
        keys = {"location": COUNTRY, "year": 2021, "measure": "dalys", "risk": "All risks"}
        keys |= {"sex": "both", "age": "All ages", "cause": "All causes"}
        assert averted == approx(example.row("scenario_impact", scenario=name, **keys)["averted"])


@pytest.mark.parametrize(
    ("change", "said"),
    [
        ("update aggregated_paf set sex = 'female', age_start = 30", "Female, ages 30 and over"),
        ("update aggregated_paf set location_level = 0", "for the first 12 of 21 places"),
        ("update aggregated_paf set year = null", "Simulated Country: deaths"),
        ("update aggregated_paf set attributable = null where risk = 'Smoking'",
         "Not estimated here, which does not mean none: Smoking."),
        ("update aggregated_paf set attributable = null "
         "where risk = 'Smoking' and measure = 'deaths'",
         "which are not counted here: Smoking."),
        ("insert into input_findings (severity, input, code, message, rank) "
         "values ('warning', 'burden', 'some_ages_only', 'Adults alone', 999)",
         "Adults alone"),
        ("update aggregated_paf set attributable_lower = attributable_upper",
         "Where Lower equals Upper"),
        ("delete from aggregated_paf", "no attributable burden"),
        ("update build_status set status = 'failed'", "The last build failed"),
        ("delete from input_findings; "
         "insert into input_findings (severity, input, code, message, rank) "
         "select 'warning', 'burden', 'x', 'Mind ' || range, -range from range(7)",
         "has 7 warning(s). Read them in input_findings.\nWarning 1 of 7: Mind 6"),
    ],
)  # fmt: skip
def test_the_summary_says_what_its_numbers_are_of(published, change, said):
    assert said in words(published(change)["Summary"])


def test_the_summary_has_each_place_once_and_no_group_that_overlaps_them(example, published):
    summary = published(
        "insert into aggregated_paf select * replace (2030 as year, null as attributable) "
        "from aggregated_paf where location = 'Simulated Country'"
    )["Summary"]
    shown = [
        row[0]
        for measure in ("deaths", "DALYs")
        for row in block(summary, f"Each place: {measure} attributable to all risks together")
    ]
    places = example.sql(
        "select distinct location || ', ' || year as label, location_level from aggregated_paf"
    )
    in_hierarchy = [row["label"] for row in places if row["location_level"] is not None]
    assert len(in_hierarchy) < len(places)
    assert sorted(label.partition(". ")[0] for label in shown) == sorted(in_hierarchy)
    assert "Behavioural risks" not in words(summary)


def test_the_summary_points_to_further_results_that_have_rows(published):
    said = words(published("delete from inequality", "--exclude", "scenario_value")["Summary"])
    further = said.partition("See also")[2]
    assert "life_expectancy_gain" in further
    assert "inequality" not in further and "scenario_value" not in further


def test_real_names_get_no_mark_of_simulated_data(published):
    renamed = [("dim_location", "location"), ("dim_risk", "risk"), ("dim_cause", "cause")]
    change = "".join(
        f"update {table} set {key} = replace({key}, 'imulated', 'ome');"
        for table, key in [*renamed, ("scenario_impact", "scenario")]
    )
    assert "Simulated data" not in words(published(change)["Summary"])


def test_an_excluded_table_is_named_and_does_not_reach_the_summary(published):
    summary = published("select 1", "--exclude", "aggregated_paf")["Summary"]
    assert "Left out on request: aggregated_paf." in words(summary)
    assert all(isinstance(cell, str | None) for row in summary.values for cell in row)


def test_empty_sheets_are_hidden_and_listed(published):
    book = published("delete from paf")
    listed = {sheet: rows for sheet, _, rows, *_ in list(book["Contents"].values)[1:]}
    assert listed == {sheet.title: sheet.max_row - 1 for sheet in book.worksheets[2:]}
    hidden = {sheet.title for sheet in book if sheet.sheet_state == "hidden"}
    assert "paf" in hidden and hidden == {name for name, rows in listed.items() if not rows}


def test_rows_with_no_result_and_draws_make_way_and_are_named(published, capsys):
    book = published("""
        create view wide as select if(range < 5, 'All risks', 'Smoking') as risk, range as cause,
            if(range >= 1048573, 0, null) as gain, gain as gain_lower from range(1048576);
        drop table total_draw; create view total_draw as select range as draw from range(30000000)
    """)
    assert [row[1] for row in book["wide"].values][1:] == [*range(5), *range(1048573, 1048576)]
    assert "total_draw" not in book
    printed = capsys.readouterr().out
    assert f"Published {len(book.sheetnames) - 2} tables" in printed
    for said in (printed, words(book["Summary"]), words(book["Contents"])):
        assert "The 1,048,568 rows that have no result are left out" in said
        assert "total_draw has 30,000,000 rows, and a sheet holds 1,048,575. It is left out" in said


def test_one_place_and_year_always_fits_and_more_keep_their_totals(published, monkeypatch):
    monkeypatch.setattr(sheets, "SHEET_ROWS", 1000)
    rows = "select range as n, if(range < 7, 'both', 'male') as sex, 'All ages' as age"
    book = published(f"""
        create view one as {rows}, 'A' as location, 2021 as year from range(4001);
        create view two as {rows}, 'A' as location, range % 2 as year from range(2000);
        create view many as {rows}, 'A' as location, range as year from range(4001);
        create view pairs as {rows}, 'A' as location, range as to_year from range(4001);
        create view no_totals as from range(4001);
        create view full_sheet as from range(1000)
    """)

    def numbers(*names):
        return [row[0] for name in names for row in list(book[name].values)[1:]]

    assert numbers(*(f"one {part} of 5" for part in range(1, 6))) == list(range(4001))
    assert numbers("two 1 of 2", "two 2 of 2") == list(range(2000))
    assert numbers("many totals") == numbers("pairs totals") == list(range(7))
    assert numbers("full_sheet") == list(range(1000))
    assert not {"one", "two", "many", "no_totals"} & set(book.sheetnames)
    assert all(f"{name} has" in words(book["Summary"]) for name in ("two", "many", "no_totals"))
    assert published().sheetnames == book.sheetnames


def test_a_users_models_get_names_that_excel_accepts(published, capsys):
    long = "a" * 31
    wanted = {"History": "History~2", "summary": "summary", "a/b": "a_b", long: long}
    wanted[f"{long}b"] = f"{long[:29]}~2"
    book = published(";".join(f"create view \"{name}\" as select '{name}' as x" for name in wanted))
    assert {name: book[sheet]["A2"].value for name, sheet in wanted.items()} == {
        n: n for n in wanted
    }
    assert book.sheetnames[0] == "Summary~2"
    assert "History is on the sheet History~2" in capsys.readouterr().out
    assert published().sheetnames == book.sheetnames


@given(st.lists(st.text("aA'[/ 😀~2", min_size=1, max_size=40) | st.just("HISTORY"), max_size=8))
def test_any_names_become_names_of_sheets(wanted):
    names, book = sheets.SheetNames(), Workbook(options={"in_memory": True})
    for name in wanted:
        # This raises on a name that is too long, taken, or holds a forbidden sign.
        assert book.add_worksheet(names.take(name)).name.lower() != "history"


@pytest.mark.parametrize("users_sheet", [None, "Summary", "Contents"])
def test_a_workbook_of_an_earlier_release_is_replaced_but_for_a_users_summary(
    own, published, tmp_path, monkeypatch, users_sheet
):
    book = published()
    del book["Summary"], book["Contents"]
    if users_sheet:
        book.create_sheet(users_sheet)["A1"] = "Mine"
    book.save(tmp_path / "copy.xlsx")
    assert publish(monkeypatch, own, tmp_path / "copy.xlsx") == bool(users_sheet)
