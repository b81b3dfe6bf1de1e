"""riskburden from Python: `build`, `open`, and the study that they return."""

import shutil
import warnings
from collections.abc import Mapping, Sequence
from os import PathLike, environ
from pathlib import Path
from typing import TYPE_CHECKING, Any

import duckdb
import numpy as np
import pandas as pd

from riskburden.core.errors import CommandError as Error
from riskburden.core.errors import InputError
from riskburden.core.findings import quoted, suggestion
from riskburden.core.sql_text import identifier
from riskburden.runtime.opening import DATABASE_VARIABLE, open_warehouse
from riskburden.runtime.results import complete_results
from riskburden.runtime.swapping import replacing

if TYPE_CHECKING:
    from riskburden.commands.build.frames import Tables

__all__ = ["Error", "InputError", "InputWarning", "Study", "build", "open"]


class InputWarning(UserWarning):
    """Something that should be read before the results are published."""


class Study:
    """The results of one build. The file is open only while a query runs, so it is never locked."""

    def __init__(self, path: Path, owner: object = None) -> None:
        self.path = path
        # A temporary folder lasts as long as something refers to it.
        self._owner = owner
        self._built_at: Any = None
        with complete_results(path) as results:
            self._note_build(results.connection)
            if results.caution:
                warnings.warn(results.caution, InputWarning, stacklevel=3)

    def __repr__(self) -> str:
        return f"<riskburden study of {self._built_at:%Y-%m-%d %H:%M} UTC in '{self.path}'>"

    @property
    def tables(self) -> list[str]:
        """The names of the result tables."""
        query = "from information_schema.tables where table_schema = 'main' order by table_name"
        return list(self.sql(query)["table_name"])

    @property
    def findings(self) -> pd.DataFrame:
        """The warnings and notes about the inputs, with the most at stake first."""
        return self.table("input_findings")

    def table(self, name: str) -> pd.DataFrame:
        """Return a whole result table, such as "aggregated_paf"."""
        if name not in (tables := self.tables):
            raise Error(
                f"There is no table {quoted(name)}.{suggestion(name, tables)} The tables are "
                f"{', '.join(tables)}."
            )
        return self.sql(f"from main.{identifier(name)}")

    def sql(self, query: str, parameters: Sequence[Any] | Mapping[str, Any] = ()) -> pd.DataFrame:
        """Return the result of a query. `parameters` fill its ? or $name, and stay text."""
        with complete_results(self.path) as results:
            self._note_build(results.connection)
            try:
                return results.connection.execute(query, parameters).df()
            except duckdb.Error as error:
                raise Error(str(error)) from error

    def save(self, path: str | PathLike[str]) -> None:
        """Copy the warehouse to a file, for `open`, the `riskburden` command or any client."""
        destination = Path(path).expanduser().resolve()
        if destination == self.path:
            return
        if destination.exists():
            _require_replaceable(destination)
        with replacing(destination) as new:
            shutil.copyfile(self.path, new)

    def _note_build(self, connection: duckdb.DuckDBPyConnection) -> None:
        [(built_at,)] = connection.execute("select built_at from main.build_info").fetchall()
        if self._built_at not in (None, built_at):
            message = f"'{self.path}' has been built again. These are the new results."
            warnings.warn(message, InputWarning, stacklevel=3)
        self._built_at = built_at


def build(inputs: "str | PathLike[str] | Tables", **variables: Any) -> Study:
    """Build a study from a folder, or from a dict of input tables as DataFrames or paths.

    The keywords are vars, such as `draws=200` or `library=True`. Bad input raises `InputError`.
    The warehouse is temporary: `Study.save` keeps it, as does setting RISKBURDEN_DATABASE.
    """
    from riskburden.commands.build.workshop import FILE, workshop

    if isinstance(inputs, str | PathLike):
        inputs = Path(inputs).expanduser().resolve()
    elif not isinstance(inputs, Mapping):
        raise Error(
            f"The inputs are a {type(inputs).__name__}. Give a folder, or a dict such as "
            '{"burden": frame, "exposure": frame}.'
        )
    folder = workshop().build(inputs, {name: _plain(name, v) for name, v in variables.items()})
    study = Study(Path(folder.name, FILE), folder)
    if destination := environ.get(DATABASE_VARIABLE):
        study.save(destination)
    if len(warned := study.findings.query("severity == 'warning'")):
        message = (
            f"{len(warned)} warning(s), all in study.findings. The largest: "
            f"{warned['message'].iloc[0]}"
        )
        warnings.warn(message, InputWarning, stacklevel=2)
    return study


def open(path: str | PathLike[str] = "riskburden.duckdb") -> Study:
    """Open a warehouse, or a published copy in one DuckDB file."""
    return Study(Path(path).expanduser().resolve())


def _plain(name: str, value: Any) -> Any:
    value = value.item() if isinstance(value, np.generic) else value
    if name.startswith("_") or not isinstance(value, str | int | float | None):
        raise Error(
            f"{name} cannot be set to a {type(value).__name__}. A var is a number, a word, True or "
            "False. Give input tables in the dict that comes first."
        )
    return value


def _require_replaceable(destination: Path) -> None:
    """Opening it for writing finds another program's lock, and folds in its log."""
    with open_warehouse(destination) as connection:
        names = {name for (name,) in connection.execute("show tables").fetchall()}
    if names and "build_status" not in names:
        raise Error(f"'{destination}' holds tables that are not riskburden's. Name another file.")
