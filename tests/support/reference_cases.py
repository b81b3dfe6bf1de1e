"""Worked cases from agencies, papers and peer tools."""

import json

from harness import REFERENCE_DATA

CASES = {
    path.stem: json.loads(path.read_text())
    for path in sorted((REFERENCE_DATA / "cases").glob("*.json"))
}


def tolerance(case, measure):
    if case["inputs"].get("convention") == "gbd_grid":
        return 0.001
    return max(case["tolerance"][measure], 1e-5)
