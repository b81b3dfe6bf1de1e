"""Adding coded rows up into causes. The model stg_shared_deaths then shares out the ill-defined."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from riskburden.core.findings import Finding, quoted, readable, some_of
from riskburden.reading.cells import Text
from riskburden.reading.gbd.causes import CauseTree
from riskburden.reading.sheet import Sheet
from riskburden.reading.study import Study
from riskburden.subjects.coding.cause_map import LAST_RESORTS, POOLS, CauseMap
from riskburden.subjects.coding.coded_rows import SERIES, STRATUM, coded_rows, flags_of
from riskburden.subjects.coding.quality import doubts, is_whole_register
from riskburden.subjects.coding.strata import without_totals

_NAME = "the built-in map of ICD-10 codes"
_REST = "{}, other codes"


@dataclass(frozen=True)
class Coding:
    causes: pd.DataFrame
    redistribute: bool

    def __call__(self, study: Study) -> None:
        coded = {
            table: sheets
            for table in ("burden", "cause_deaths")
            if (sheets := [s for s in study.sheets(table) if s.given("icd10").any()])
        }
        if not coded and not study.sheets("icd10_causes"):
            return
        cause_map = CauseMap(study, self.causes)
        rows = {table: coded_rows(study, sheets) for table, sheets in coded.items()}
        for each in rows.values():
            each["built_in"] = cause_map.built_in[each["code"]]
            each["cause"] = cause_map.causes[each["code"]]
        everything = pd.concat([pd.DataFrame(columns=["code"]), *rows.values()])
        if everything.empty:
            for sheet in study.sheets("icd10_causes"):
                sheet.grid.note(
                    "info", "unused_rows", "no death is given by code, so it has no use."
                )
            return
        _note_unused(cause_map, everything)
        origins = everything.groupby(["cause", "built_in"])["value"].sum().sort_values()
        kin = dict(list(origins.index))
        blocks = {cause: cause_map.block(built_in) for cause, built_in in kin.items()}
        if self.redistribute:
            for pool in POOLS.keys() & kin.keys():
                kin.setdefault(LAST_RESORTS[POOLS[pool]], LAST_RESORTS[POOLS[pool]])
                blocks[LAST_RESORTS[POOLS[pool]]], blocks[pool] = (
                    POOLS[pool],
                    f"pool of {POOLS[pool]}",
                )
                del kin[pool]
        else:
            blocks |= dict.fromkeys(POOLS, "kept")
        sources = everything.groupby("cause")["built_in"].unique()
        homes = {cause: cause_map.home(list(sources.get(cause, [cause]))) for cause in kin}
        names = _place_causes(study, cause_map, homes)
        for table, each in rows.items():
            if len(each):
                _reject_named_twins(study, table, each)
                each["is_whole_register"] = is_whole_register(each)
                _add(study, coded[table], _summed(each, coded[table], blocks), blocks, names)
                study.findings += doubts(table, each, self.redistribute)


def _note_unused(cause_map: CauseMap, rows: pd.DataFrame) -> None:
    codes = np.unique(rows["code"].to_numpy(dtype=np.int64))
    unused: dict[Sheet, list[int]] = {}
    for sheet, row, places in cause_map.own:
        if np.searchsorted(codes, places.start) == np.searchsorted(codes, places.stop):
            unused.setdefault(sheet, []).append(row)
    for sheet, own in unused.items():
        message = (
            f"no death has the code {quoted(sheet.text('icd10')[own[0]])}. A code of four "
            "characters does not reach deaths that have three. Correct the row, or remove it."
        )
        flags = np.isin(np.arange(len(sheet)), own)
        sheet.grid.note("warning", "unused_rows", message, sheet.grid.first_of(flags, "icd10"))


def _place_causes(study: Study, cause_map: CauseMap, homes: dict[str, str]) -> dict[str, str]:
    """Give the causes their groups. Return a name for the deaths that a group has itself.

    `homes` has, for each cause, the built-in one that holds its codes.
    """
    tree, parents = CauseTree(study.names), study.links("cause")

    def key(name: str) -> str:
        return study.names.key("cause", name)

    built_in = {key(name): name for name in cause_map.parents}
    placed = study.spellings("cause", "causes")
    links, waiting = {}, list(homes)
    while waiting:
        if key(cause := waiting.pop()) in placed or cause in links or cause == "All causes":
            continue
        in_gbd = (built_in[group] for group in tree.ancestors(key(cause)) if group in built_in)
        links[cause] = cause_map.parents.get(cause) or next(in_gbd, homes[cause])
        waiting.append(links[cause])
    parents |= {key(cause): key(parent) for cause, parent in links.items()}
    groups: set[str] = set()
    for cause in homes:
        at = key(cause)
        while (at := parents.get(at, "all causes")) not in groups:
            groups.add(at)
    # Under the group's own name they would be taken for its total.
    names = {cause: _REST.format(cause) for cause in homes if key(cause) in groups}
    if parts := [
        f"{cause} within {whole}"
        for cause, whole in sorted(links.items())
        if whole in names and cause not in cause_map.parents
    ]:
        message = (
            f"By their codes, these are placed so: {some_of(parts, 10)}. A part counts in its "
            "whole, and takes its relative risks. To place it otherwise, list it in causes."
        )
        study.findings.append(Finding("warning", "icd10_causes", "placed_by_codes", message))
    links |= {rest: cause for cause, rest in names.items()}
    rows = pd.DataFrame(sorted(links.items()), columns=["cause", "parent"])
    study.add_rows("causes", _NAME, rows.set_axis(rows.index + 1))
    return names


def _reject_named_twins(study: Study, table: str, rows: pd.DataFrame) -> None:
    keys = rows["cause"].map({c: study.names.key("cause", c) for c in rows["cause"].unique()})
    coded = rows[SERIES[:3]].assign(cause=keys).drop_duplicates().astype(object)
    for sheet in study.sheets(table):
        if (is_named := ~sheet.is_left_out & sheet.given("cause")).any():
            named = study.frame(sheet, *coded.columns).astype(object)
            is_twin = named.merge(coded, how="left", indicator=True)["_merge"] == "both"
            problem = "is also given by code for this place and year. Keep one of the two."
            sheet.reject(is_named & is_twin.to_numpy(), "cause", problem)


def _summed(rows: pd.DataFrame, sheets: list[Sheet], blocks: dict[str, str]) -> pd.DataFrame:
    """Return every cause in every stratum, since a register lists none that had no death."""
    pools = [blocks[cause] for cause in rows["cause"].unique() if blocks[cause].startswith("pool")]
    resorts = (LAST_RESORTS[pool.removeprefix("pool of ")] for pool in pools)
    causes = sorted({*rows["cause"], *resorts})
    rows = rows.assign(
        years=rows["value"] * rows["age_at_death"],
        dated=rows["value"] * rows["age_at_death"].notna(),
    )
    cells = rows.groupby(["stratum", "cause"]).agg(
        own_sheet=("sheet", "first"),
        own_row=("row", "first"),
        **{name: (name, "sum") for name in ("value", "years", "dated")},
    )
    counts = cells["value"].unstack(fill_value=0).reindex(columns=causes, fill_value=0)
    strata = rows.drop_duplicates("stratum").set_index("stratum")
    people = rows.groupby("stratum")["population"].agg(["min", "max"])
    strata["population"] = people["max"].where(people["max"] <= 1.001 * people["min"])
    kept = [
        without_totals(counts.loc[series.index], series)
        for _, series in strata.groupby(SERIES, dropna=False)
    ]
    counts, strata = (pd.concat(frames) for frames in zip(*kept, strict=True))
    summed = counts.rename_axis(columns="cause").stack().rename("value").reset_index()
    summed = summed.join(strata.drop(columns=["value", "cause"]), on="stratum")
    own = cells.reindex(pd.MultiIndex.from_frame(summed[["stratum", "cause"]])).set_axis(
        summed.index
    )
    summed["sheet"] = own["own_sheet"].fillna(summed["sheet"]).astype(int)
    summed["row"] = own["own_row"].fillna(summed["row"]).astype(int)
    summed["age_at_death"] = (own["years"] / own["dated"]).where(~summed["is_age_unknown"])
    for sheet, flags in flags_of(summed[summed["value"] < 0], sheets):
        problem = (
            "is part of a total that is less than its ages or sexes add to. An empty age or sex "
            "means all. If it is not known, write unknown there. Otherwise remove the totals."
        )
        sheet.reject_cells(flags, "value", problem)
    # A total's excess may fall in a stratum of the unknown that the file has too.
    same = summed.groupby([*STRATUM, "cause"], dropna=False)
    summed["value"] = same["value"].transform("sum").clip(lower=0)
    return pd.DataFrame(summed[same.cumcount() == 0])


def _add(
    study: Study,
    sheets: list[Sheet],
    summed: pd.DataFrame,
    blocks: dict[str, str],
    names: dict[str, str],
) -> None:
    for place, source in enumerate(sheets):
        if (own := summed[summed["sheet"] == place]).empty:
            continue
        is_unknown = own["is_age_unknown"]
        rows = own.assign(
            location=own["place"],
            cause=own["cause"].replace(names),
            age=own["age"].mask(is_unknown, "unknown"),
            age_start=own["age_start"].mask(is_unknown),
            age_end=own["age_end"].mask(is_unknown),
            population=own["population"].mask(is_unknown | (own["sex"] == "unknown")),
        ).set_axis(source.grid.row_numbers[own["row"]])
        sheet = study.add_rows(source.table.name, source.grid.name, rows)
        # The rows that these come from have had their say.
        sheet.grid.notes[:] = [note for note in sheet.grid.notes if note[0] == "error"]
        sheet.texts["code_block"] = Text(np.arange(len(own)), own["cause"].map(blocks))
        sheet.flags["is_last_resort"] = own["cause"].isin(LAST_RESORTS.values()).to_numpy()
        sheet.flags["is_whole_register"] = own["is_whole_register"].to_numpy(dtype=bool)
        message = (
            f"its codes are added up into {own['cause'].nunique()} causes, which hold "
            f"{readable(own['value'].sum())} in all. A cause with no row in a stratum has 0 there."
        )
        sheet.grid.note("info", "codes_to_causes", message)
