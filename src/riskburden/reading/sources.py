"""Which table each file, archive member and sheet of an input folder belongs to."""

import hashlib
from collections.abc import Sequence
from contextlib import ExitStack
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path

from riskburden.core.findings import Finding, UnreadableFileError, quoted, suggestion
from riskburden.reading.columns import Contract, Table
from riskburden.reading.files import (
    damage_as_finding,
    is_copy_in_another_format,
    is_supported,
    list_files,
    may_be_table,
    open_documents,
    stem,
)
from riskburden.reading.formats.delimited import open_delimited
from riskburden.reading.formats.documents import Document
from riskburden.reading.formats.parquet import open_parquet
from riskburden.reading.formats.signatures import STATISTICAL
from riskburden.reading.formats.statistical import open_statistical
from riskburden.reading.formats.workbooks import OpenXmlWorkbook, Workbook
from riskburden.reading.gbd.disability_weights import is_weight_list
from riskburden.reading.gbd.hierarchies import hierarchy_table
from riskburden.reading.gbd.relative_risks import is_relative_risk_table
from riskburden.reading.gbd.results import is_export, is_population
from riskburden.reading.grid import Grid
from riskburden.reading.header_search import HeaderSearch
from riskburden.reading.headers import identifier
from riskburden.reading.mapping import MAPPING_NAMES, UNMAPPED, Mapping, read_mappings
from riskburden.reading.partitions import add_partition_columns
from riskburden.reading.publishers.cause_lists import hierarchy_of_lists
from riskburden.reading.publishers.names import alias_grids
from riskburden.reading.publishers.translating import is_publishers_header, layout_of, translate
from riskburden.reading.reshaping import apply_mapping, use_known_headings
from riskburden.reading.unfolding import reshape


@dataclass
class Sources:
    grids: list[tuple[str, Grid]] = field(default_factory=list)
    findings: list[Finding] = field(default_factory=list)
    checksums: dict[str, str] = field(default_factory=dict)
    # By table, and then by name.
    side_files: dict[str, dict[str, bytes]] = field(default_factory=dict)


def open_folder(folder: Path, tables: Contract) -> Sources:
    """Open every file. Raises OSError only if the folder itself cannot be listed."""
    paths = {path.relative_to(folder).as_posix(): path for path in list_files(folder)}
    opener = _Opener(tables)
    for name in [name for name in paths if name.lower() in MAPPING_NAMES]:
        opener.read_mappings(name, paths.pop(name).read_bytes())
    for table in tables.values():
        for name in filter(table.side_files.is_one, list(paths)) if table.side_files else ():
            content = paths.pop(name).read_bytes()
            opener.sources.side_files.setdefault(table.name, {})[name] = content
            opener.sources.checksums[name] = hashlib.sha256(content).hexdigest()
    for name, path in paths.items():
        opener.open_file(name, path)
    opener.report_unused_mappings(list(paths))
    grids = [grid for _, grid in opener.sources.grids]
    opener.sources.grids += [("causes", grid) for grid in hierarchy_of_lists(grids)]
    opener.sources.grids += [("aliases", grid) for grid in alias_grids(grids)]
    return opener.sources


def table_named(name: str, tables: Contract) -> str | None:
    """Return the table that a path's first part names, as burden.csv and burden/2019.csv do."""
    first = name.split("/")[0]
    # With an ending that is not supported, it is still meant as that table.
    table = identifier(stem(first) if is_supported(first) else first.rpartition(".")[0] or first)
    return table if table in tables else None


def _table_by_layout(grid: Grid) -> str | None:
    if is_relative_risk_table(grid):
        return "relative_risk"
    if is_export(grid):
        return "population" if is_population(grid) else "burden"
    if is_weight_list(grid):
        return "disability_weights"
    if "life_expectancy" in grid and "age" in grid and "location" not in grid and "sex" not in grid:
        return "life_table"
    return hierarchy_table(grid)


class _Opener:
    def __init__(self, tables: Contract) -> None:
        self._tables = tables
        self._table_named = partial(table_named, tables=tables)
        self._columns = {column.name for table in tables.values() for column in table.columns}
        self.sources = Sources()
        self._mappings: list[Mapping] = []
        self._used: set[int] = set()

    def read_mappings(self, name: str, content: bytes) -> None:
        mappings, findings = read_mappings(name, content, self._tables)
        self._mappings += mappings
        self.sources.findings += findings
        self.sources.checksums[name] = hashlib.sha256(content).hexdigest()

    def report_unused_mappings(self, files: list[str]) -> None:
        for mapping in self._mappings:
            if id(mapping) not in self._used:
                message = f"{mapping.origin}: there is no file {quoted(mapping.file)}."
                message += suggestion(mapping.file, files)
                self.sources.findings.append(Finding("error", "inputs", "bad_mapping", message))

    def open_file(self, name: str, path: Path) -> None:
        table, mappings = self._table_named(name), self._mappings_for(name)
        # A download is known by its layout, but only at the top, so that old/ can hold spares.
        if not (table or mappings or ("/" not in name and may_be_table(name))):
            return self._report_unused(name)
        with ExitStack() as stack:
            try:
                with damage_as_finding():
                    file, documents = stack.enter_context(
                        open_documents(name, path, bool(mappings))
                    )
                    checksum = file.checksum()
            except UnreadableFileError as error:
                return self._report_unreadable(name, table, mappings, error)
            known_grids = len(self.sources.grids)
            self._open_each(name, table, documents)
        if len(self.sources.grids) > known_grids:
            self.sources.checksums[name] = checksum
        return None

    def _open_each(self, name: str, table: str | None, documents: list[Document]) -> None:
        for document in documents:
            entries = self._mappings_for(name, document.name, document.path)
            named = (
                table
                or self._table_named(document.path)
                or self._table_named(document.name.removeprefix(f"{name}/"))
            )
            is_named = any(mapping.is_for(document.path) for mapping in entries)
            if not is_named and is_copy_in_another_format(document, documents):
                self._report_unused(document.name)
                continue
            for mapping in entries:
                self._open_document(document, mapping.table or named, mapping)
            if document.path.lower() in MAPPING_NAMES:
                message = f"{document.name}: it is not read inside an archive. Unpack the archive."
                self.sources.findings.append(Finding("error", "inputs", "bad_mapping", message))
            elif not (named or entries) and "/" in document.path:
                self._report_unused(document.name)
            elif all(mapping.sheet for mapping in entries):
                self._open_document(document, named, UNMAPPED, [m.sheet or "" for m in entries])

    def _mappings_for(self, *paths: str) -> list[Mapping]:
        # Within a table's own folder the file's name is enough.
        names = [*paths, *(path.split("/", 1)[-1] for path in paths if self._table_named(path))]
        found = [mapping for mapping in self._mappings if any(map(mapping.is_for, names))]
        self._used.update(map(id, found))
        return found

    def _open_document(
        self, document: Document, table: str | None, mapping: Mapping, mapped: Sequence[str] = ()
    ) -> None:
        """Open a document by one entry, or by none: then all but the sheets that are `mapped`."""
        name = document.name
        try:
            with damage_as_finding():
                document.check_is_table()
                if workbook := _as_workbook(document):
                    for each, grid in self._sheets(workbook, table, mapping, mapped):
                        self._assign(name, grid, each, mapping)
                elif mapping.sheet:
                    raise UnreadableFileError(
                        f"it has no sheets. Remove sheet at {mapping.origin}."
                    )
                elif mapped:
                    return
                elif document.format == "parquet":
                    self._assign(name, open_parquet(document), table, mapping)
                elif document.format in STATISTICAL:
                    content = document.content()
                    grid = open_statistical(name, content, document.format, mapping.encoding)
                    self._assign(name, grid, table, mapping)
                elif may_be_table(name) or mapping.is_for(document.path):
                    search = self._search(mapping)
                    grid = open_delimited(document, table, search, mapping.encoding)
                    self._assign(name, grid, table, mapping)
                else:
                    self._report_unused(name)
        except UnreadableFileError as error:
            self._report_unreadable(name, table, [] if mapping is UNMAPPED else [mapping], error)

    def _search(self, mapping: Mapping) -> HeaderSearch:
        expected = mapping.headings | self._columns
        return HeaderSearch(expected, is_publishers_header, mapping.header_rows)

    def _sheets(
        self, workbook: Workbook, table: str | None, mapping: Mapping, mapped: Sequence[str]
    ) -> list[tuple[str | None, Grid]]:
        left = [s for s in workbook.sheets if identifier(s) not in map(identifier, mapped)]
        wanted = identifier(mapping.sheet) if mapping.sheet else table
        chosen = [sheet for sheet in left if identifier(sheet) == wanted]
        if mapping.sheet and not chosen:
            raise UnreadableFileError(
                f"it has no sheet {quoted(mapping.sheet)}, which {mapping.origin} names."
                + suggestion(mapping.sheet, workbook.sheets)
            )
        # Where entries pick a table's sheets, the others are not for that table.
        if not chosen and not (mapped and table):
            chosen = [sheet for sheet in left if sheet in workbook.visible]
        opened = {}
        for sheet in chosen:
            sheet_table = table or self._table_named(sheet)
            if (grid := workbook.open(sheet, sheet_table, self._search(mapping))) is not None:
                opened[sheet] = sheet_table, grid
        if not opened and not mapped:
            raise UnreadableFileError("it is empty. Add a header row, or remove it.")
        if table:
            fitting = {
                s: each
                for s, each in opened.items()
                if _fits(each[1], self._tables[table], mapping)
            }
            opened = fitting or opened
        if not mapping.columns and any(layout_of(grid) for _, grid in opened.values()):
            opened = {s: each for s, each in opened.items() if each[0] or layout_of(each[1])}
            left = [sheet for sheet in left if identifier(sheet) != "notes"]
        for sheet in left if not mapping.sheet else ():
            if sheet not in opened and not workbook.is_empty(sheet):
                self._report_unused(f"{workbook.name}, sheet {sheet}")
        return list(opened.values())

    def _assign(self, path: str, grid: Grid, table: str | None, mapping: Mapping) -> None:
        add_partition_columns(grid, path)
        if layout := layout_of(grid):
            if table := translate(layout, grid, mapping, table, self._tables):
                return self.sources.grids.append((table, grid))
            message = f"{grid.name}: this part of {layout.name} is not needed, and is not read."
            return self.sources.findings.append(Finding("info", "inputs", "unused_file", message))
        if mapping is UNMAPPED:
            use_known_headings(grid)
        if not table:
            probe = grid.copy()
            use_known_headings(probe)
            table = _table_by_layout(probe)
            if not table and mapping is UNMAPPED:
                return self._report_unused(grid.name)
            if not table:
                raise UnreadableFileError(f"its entry at {mapping.origin} needs a table. Add one.")
            grid.note("info", "table_by_layout", f"it is one of IHME's files, read as {table}.")
        if mapping is not UNMAPPED and is_relative_risk_table(grid):
            grid.after_unfolding = partial(apply_mapping, grid, mapping, self._tables[table])
        elif not is_relative_risk_table(grid):
            reshape(grid, mapping, self._tables[table])
        grid.is_download = _table_by_layout(grid) is not None
        return self.sources.grids.append((table, grid))

    def _report_unused(self, name: str) -> None:
        _, is_sheet, sheet = name.rpartition(", sheet ")
        nearest = suggestion(
            identifier(sheet if is_sheet else stem(name.split("/")[0])), self._tables
        )
        message = f"{name}: nothing reads this {'sheet' if is_sheet else 'file'}.{nearest}"
        message += " Name it after its table, or describe it in mapping.yml."
        self.sources.findings.append(Finding("warning", "inputs", "unused_file", message))

    def _report_unreadable(
        self, name: str, table: str | None, mappings: list[Mapping], error: UnreadableFileError
    ) -> None:
        table = next((mapping.table for mapping in mappings if mapping.table), table)
        # It is not known to be an input, unless it is a download that was cut short.
        is_input = table or mappings or name.upper().startswith("IHME")
        finding = Finding("error", table or "inputs", "unreadable_file", f"{name}: {error}")
        if not is_input:
            message = f"{name}: nothing reads this file, and {error}"
            finding = Finding("warning", "inputs", "unused_file", message)
        self.sources.findings.append(finding)


def _as_workbook(document: Document) -> Workbook | None:
    if document.format == "xls":
        # Few folders have such a file.
        from riskburden.reading.formats.old_workbooks import OldWorkbook

        return OldWorkbook(document.name, document.content())
    if document.format == "xlsx":
        return OpenXmlWorkbook(document.name, document.content())
    return None


def _fits(grid: Grid, table: Table, mapping: Mapping) -> bool:
    """Say whether one of several sheets has the columns of a table, and is not notes or charts."""
    if mapping.columns:
        headings = {
            *grid.columns,
            *(identifier(h) for stack in grid.stacks.values() for h in stack),
        }
        return all(identifier(heading) in headings for heading in mapping.columns.values())
    if layout_of(grid):
        return True
    probe = grid.copy()
    use_known_headings(probe)
    if by_layout := _table_by_layout(probe):
        return by_layout == table.name
    return sum(column.name in probe for column in table.columns) >= 2
