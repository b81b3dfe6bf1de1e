"""The examples of two pages, built as they are printed."""

import re

import pytest

from harness import ROOT, build
from pages import as_printed, block, table
from reading import write


@pytest.mark.slow
@pytest.mark.parametrize(
    ("page", "heading"), [("docs/change.md", "change"), ("docs/absolute-risk.md", "measure")]
)
def test_the_example_gives_the_printed_answer(tmp_path, page, heading):
    files = re.findall(r"`(\S+)`:\n\n```csv\n([^`]*)", (ROOT / page).read_text("utf-8"))
    built = build(tmp_path, write(tmp_path / "study", dict(files)))
    assert as_printed(built.sql(block(page, "sql"))) == table(page, heading)
    assert not built.rows("input_findings", severity="warning")
