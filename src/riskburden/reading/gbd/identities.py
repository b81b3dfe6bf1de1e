"""GBD's ids for locations, causes and risks, named from whichever input has both id and name."""

from collections.abc import Sequence

from riskburden.core.findings import quoted, some_of
from riskburden.core.names import Names, name_key
from riskburden.reading.gbd.causes import gbd_causes
from riskburden.reading.grid import Grid

_HIERARCHY = {"location": "locations", "cause": "causes", "risk": "risks"}


def name_ids(grids: Sequence[Grid], names: Names) -> None:
    """Give each id one name in all the grids, the first grid's, and link its other spellings."""
    for dimension in _HIERARCHY:
        with_ids = [grid for grid in grids if f"{dimension}_id" in grid]
        # Ids in a user's own file, beside names, may be anything.
        spellings = [
            pair
            for grid in with_ids
            if grid.is_download
            for pair in sorted(grid.text(f"{dimension}_id").pairs(grid.text(dimension)), key=_by_id)
        ]
        if dimension == "cause":
            spellings += [(cause.id, cause.name) for cause in gbd_causes()]
        named = dict(reversed(spellings))
        namesakes = _namesakes(spellings, named) if dimension == "location" else {}
        taken = set(map(name_key, named.values()))
        for id_, name in spellings:
            if name_key(name) not in taken and id_ not in namesakes:
                names.link(dimension, name, named[id_])
        for grid in with_ids:
            if grid.is_download or not (dimension in grid or "alias" in grid):
                _rename(grid, dimension, named | namesakes, namesakes)


def _by_id(pair: tuple[str, str]) -> tuple[int, str]:
    return len(pair[0]), pair[0]


def _namesakes(spellings: list[tuple[str, str]], named: dict[str, str]) -> dict[str, str]:
    """Return new names for the places whose name an earlier id has, as the two Georgias do."""
    owners: dict[str, str] = {}
    for id_, _ in spellings:
        owners.setdefault(name_key(named[id_]), id_)
    return {id_: f"{name} ({id_})" for id_, name in named.items() if owners[name_key(name)] != id_}


def _rename(grid: Grid, dimension: str, named: dict[str, str], namesakes: dict[str, str]) -> None:
    ids = grid.text(f"{dimension}_id")
    header = grid.headers.get(f"{dimension}_id", dimension)
    grid.headers.setdefault(dimension, header)
    grid.put(dimension, ids.recoded(lambda id_: named.get(id_, id_)).filled(grid.text(dimension)))
    if unnamed := [id_ for id_ in ids.distinct() if id_ not in named]:
        message = (
            f"no input names the ids {some_of(unnamed)}, so they stand as names. Add IHME's "
            f"hierarchy workbook as {_HIERARCHY[dimension]}, or name them in aliases."
        )
        grid.note("warning", "unnamed_ids", message, f", column {header}")
    if renamed := [quoted(namesakes[id_]) for id_ in ids.distinct() if id_ in namesakes]:
        message = f"places that share a name with another are called {some_of(renamed, 10)}."
        grid.note("warning", "namesakes", message)
