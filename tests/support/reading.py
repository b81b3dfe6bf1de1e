"""Running the reader alone, which is many times quicker than a build."""

import io
from functools import cache

import openpyxl
import pandas as pd

from riskburden.reading.folder import read_folder
from riskburden.runtime.dbt_files import dbt_files
from riskburden.subjects.contract import input_tables, reading_steps


def write(folder, files):
    for name, content in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(content if isinstance(content, bytes) else content.encode())
    return folder


@cache
def seed(name):
    return pd.read_csv(dbt_files() / "seeds" / "library" / f"{name}.csv")


def records_of(folder, table=None, library=False, redistribute=True):
    """Return the rows, and the findings as 'severity: message'."""
    steps = reading_steps(seed, library, redistribute)
    records = read_folder(folder, input_tables(), steps).read_all().to_pylist()
    messages = [f"{r['severity']}: {r['message']}" for r in records if r["record"] == "finding"]
    return [r for r in records if r["record"] == "row" and table in (None, r["input"])], messages


def read(folder, name, content):
    """Read one file, without the remarks that are only about its being alone."""
    rows, messages = records_of(write(folder, {name: content}))
    return rows, [m for m in messages if not m.endswith(('{library: true}".', "so it has no use."))]


def columns(rows, *names):
    return [tuple(row[name] for name in names) for row in rows]


def said(messages, severity, *words):
    return [m for m in messages if m.startswith(severity) and all(word in m for word in words)]


def workbook(merged=(), **sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
        for cells in merged:
            sheet.merge_cells(cells)
    book.save(content := io.BytesIO())
    return content.getvalue()
