"""Turning columns of years, sexes, ages or categories into rows."""

from dataclasses import replace

import numpy as np

from riskburden.core.findings import Severity, UnreadableFileError, quoted, some_of
from riskburden.core.names import name_key
from riskburden.reading import limits
from riskburden.reading.cells import Text, are_blank, end_to_end
from riskburden.reading.columns import Table
from riskburden.reading.grid import Grid
from riskburden.reading.header_search import YEAR_HEADING, is_heading_of
from riskburden.reading.headers import DRAW_COLUMN, SYNONYMS
from riskburden.reading.mapping import UNMAPPED, Mapping
from riskburden.reading.numbers import EMPTY_MARKS
from riskburden.reading.reshaping import apply_mapping, filter_by_own_columns, find_column

# For each column that is to be unfolded, what its heading says: {"2019": {"year": "2019"}}.
Spread = dict[str, dict[str, str]]
_STRATA = ("year", "sex", "age")


def reshape(grid: Grid, mapping: Mapping, table: Table) -> None:
    """Give a grid the table's columns, by its entry if it has one."""
    is_mapped = mapping is not UNMAPPED
    mapping = _with_stacked_columns_found(grid, mapping)
    if spread := _spread(grid, mapping, table):
        mapping = filter_by_own_columns(grid, mapping)
        _doubt_columns_among(grid, spread, mapping, table)
        quantity = _quantity(grid, spread, mapping, table)
        unfold(grid, spread, quantity)
        _leave_out_gaps(grid, quantity, table)
    if is_mapped:
        apply_mapping(grid, mapping, table)


def years_across(grid: Grid) -> Spread:
    return _matching(grid, "year")


def unfold(grid: Grid, spread: Spread, into: str) -> None:
    """Put the cells of several columns in one, with a row for each."""
    count = len(grid)
    remedy = "Choose the rows that you need with keep in mapping.yml."
    limits.check_limit(count * len(spread), limits.UNFOLDED_ROWS, "values", remedy)
    cells = end_to_end(list(map(grid.cells, spread)))
    headings = [grid.headers[column] for column in spread]
    if all(heading in grid.unfiltered for heading in headings):
        grid.unfiltered[into] = end_to_end([grid.unfiltered[heading] for heading in headings])
    grid.drop(*spread, into)
    grid.take(np.tile(np.arange(count), len(spread)))
    source = np.repeat(np.arange(len(spread)), count)
    grid.columns[into], grid.headers[into] = cells, into
    for name in next(iter(spread.values())):
        grid.drop(name)
        grid.put(name, Text(source, [labels[name] for labels in spread.values()]))
        grid.headers[name] = name
    grid.unfolded = into, Text(source, headings)


def _quantities(table: Table) -> tuple[str, ...]:
    is_required = table.has("value") and table.column("value").required
    return table.quantities or ("value",) * is_required


def _spread(grid: Grid, mapping: Mapping, table: Table) -> Spread:
    def is_given(name: str) -> bool:
        others = ("age_start", "age_end") if name == "age" else ()
        return mapping.gives(name, *others) or any(find_column(grid, n) for n in (name, *others))

    quantities = _quantities(table)
    has_quantity = any(map(is_given, quantities)) or any(map(DRAW_COLUMN.fullmatch, grid.columns))
    if mapping.across:
        if clashes := [name for name in (*mapping.across, *quantities) if is_given(name)]:
            raise _misfit(mapping, f"With across, {clashes[0]} must not be given in another way.")
        return _stated(grid, mapping, table)
    if has_quantity or not quantities:
        return {}
    free = [name for name in _STRATA if table.has(name) and not is_given(name)]
    if grid.stacks:
        names: list[str] = []
        for level in zip(*grid.stacks.values(), strict=True):
            fits = {n: sum(is_heading_of(n, h) for h in level) for n in free if n not in names}
            if not any(fits.values()):
                return {}
            names.append(max(fits, key=fits.__getitem__))
        return _stacked(grid, names, mapping)
    candidates = [_matching(grid, name, mapping) for name in free]
    # A lone column Total says neither that sexes nor that ages stand across.
    likely = [c for name, c in zip(free, candidates, strict=True) if len(c) > (name != "year")]
    return max(likely, key=len, default={})


def _stated(grid: Grid, mapping: Mapping, table: Table) -> Spread:
    names = mapping.across
    if not _quantities(table):
        raise _misfit(mapping, f"The table {table.name} has no numbers that could stand across.")
    if unknown := [name for name in names if not table.has(name)]:
        raise _misfit(mapping, f"The table {table.name} has no column {quoted(unknown[0])}.")
    depth = max(map(len, grid.stacks.values()), default=1)
    if len(names) != depth:
        problem = f"The headings take {depth} row(s), and across must name a column for each."
        raise _misfit(mapping, f"{problem} See header_rows.")
    if grid.stacks:
        spread = _stacked(grid, list(names), mapping)
    elif names[0] in _STRATA:
        spread = _matching(grid, names[0], mapping)
    else:
        spread = {c: {names[0]: grid.headers[c]} for c in _unread(grid, mapping, table)}
    if not spread:
        raise _misfit(mapping, f"No heading of the file is a {names[0]}.")
    return spread


def _misfit(mapping: Mapping, problem: str) -> UnreadableFileError:
    return UnreadableFileError(f"its entry at {mapping.origin} does not fit. {problem}")


def _label(name: str, heading: str) -> str:
    if name == "year" and (year := YEAR_HEADING.fullmatch(heading)):
        return year[1]
    return f"{heading} years" if name == "age" and heading.isdecimal() else heading


def _matching(grid: Grid, name: str, mapping: Mapping = UNMAPPED) -> Spread:
    headings = {c: h for c, h in grid.headers.items() if c not in mapping.headings}
    bare = sorted(int(heading) for heading in headings.values() if heading.isdecimal())
    # Bare numbers are single years of age only if none is skipped.
    has_single_ages = name == "age" and len(bare) > 1 and bare[-1] < 130
    has_single_ages = has_single_ages and bare[-1] - bare[0] == len(bare) - 1
    return {
        column: {name: _label(name, heading)}
        for column, heading in headings.items()
        if is_heading_of(name, heading) or (has_single_ages and heading.isdecimal())
    }


def _stacked(grid: Grid, names: list[str], mapping: Mapping) -> Spread:
    spread = {c: s for c, s in grid.stacks.items() if c not in mapping.headings}
    for column, stack in spread.items():
        # Under both sexes, a column with no heading of its own can only be that of all ages.
        gaps = [name for name, heading in zip(names, stack, strict=True) if not heading]
        if gaps and not any(is_heading_of("age", h) and is_heading_of("sex", h) for h in stack):
            raise UnreadableFileError(
                f"its column {quoted(grid.headers[column])} has no heading that gives its "
                f"{gaps[0]}. Add one, or remove the column."
            )
    return {
        column: {
            n: heading if n == "age" else _label(n, heading)
            for n, heading in zip(names, stack, strict=True)
        }
        for column, stack in spread.items()
    }


def _unread(grid: Grid, mapping: Mapping, table: Table) -> list[str]:
    ours = {name for c in table.columns for name in (c.name, *SYNONYMS.get(c.name, ()))}
    return [column for column in grid.columns if column not in ours | mapping.headings]


def _doubt_columns_among(grid: Grid, spread: Spread, mapping: Mapping, table: Table) -> None:
    """A heading such as '85 and up' is not understood, and its column would be lost."""
    first = min(grid.positions.get(column, 0) for column in spread)
    left = [
        column
        for column in _unread(grid, mapping, table)
        if column not in spread and grid.positions.get(column, -1) >= first - 1
    ]
    counted = [c for c in left if grid.copy().text(c).where(lambda word: word[0].isdigit()).any()]
    name = " and ".join(next(iter(spread.values())))
    if counted:
        message = (
            f"the columns {some_of(quoted(grid.headers[c]) for c in counted)} are not read, since "
            f"their headings give no {name}. If they hold values too, rename them."
        )
        grid.note("warning", "unused_column", message)
        grid.drop(*counted)
    message = f"{len(spread):,} columns are read as rows, and their headings as {name}."
    grid.note("info", "columns_as_rows", message)


def _quantity(grid: Grid, spread: Spread, mapping: Mapping, table: Table) -> str:
    quantities = _quantities(table)
    if scaled := next((name for name in quantities if mapping.factor(name)), None):
        return scaled
    known = {*grid.columns, *next(iter(spread.values()))}
    has_shares = bool(known & {"category", "level"}) or mapping.gives("category", "level")
    return "mean" if "mean" in quantities and not has_shares else quantities[0]


def _leave_out_gaps(grid: Grid, quantity: str, table: Table) -> None:
    is_gap = are_blank([grid.cells(quantity)], len(grid))
    is_series = table.name in ("surveys", "covariates")
    if is_series:
        # Anywhere else a dash may mean 0, and is refused.
        is_gap = is_gap | grid.copy().text(quantity).where(lambda w: w.lower() in EMPTY_MARKS)
    if is_gap.any():
        message = "an empty cell gives no row." + " Write 0 where 0 is meant." * (not is_series)
        severity: Severity = "info" if is_series else "warning"
        grid.note(severity, "empty_cells", message, grid.first_of(is_gap, quantity))
        grid.keep(~is_gap)


def _with_stacked_columns_found(grid: Grid, mapping: Mapping) -> Mapping:
    """Let an entry name a column by one of its headings, if what it sets tells which."""
    settings = set(map(name_key, mapping.set.values()))
    found = {}
    for name, heading in mapping.columns.items():
        under = {
            column: keys
            for column, stack in grid.stacks.items()
            if name_key(heading) in (keys := set(map(name_key, stack)))
        }
        if under and not find_column(grid, heading):
            fitting = [c for c, keys in under.items() if keys <= {name_key(heading), *settings}]
            if len(fitting := fitting or list(under)) > 1:
                full = some_of(quoted(grid.headers[column]) for column in fitting)
                raise _misfit(
                    mapping, f"{quoted(heading)} heads several columns. Name one: {full}."
                )
            found[name] = grid.headers[fitting[0]]
    return replace(mapping, columns=mapping.columns | found) if found else mapping
