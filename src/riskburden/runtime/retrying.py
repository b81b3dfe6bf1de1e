"""Making `dbt retry` read the inputs again."""

import json
from pathlib import Path

_READER = "model.riskburden.stg_input_records"


def leave_all_to_retry(run_results: Path) -> None:
    """After one of riskburden's steps has failed, record those that passed as still to do.

    `dbt retry` runs only what this file says failed or was skipped. That would leave out the
    reader, and so finish the build from the inputs as they were before the user mended them.
    """
    run = json.loads(run_results.read_text(encoding="utf-8"))
    steps = [step for step in run["results"] if not step["unique_id"].startswith("operation.")]
    has_failed = any(
        step["status"] in ("error", "fail") and step["unique_id"].split(".")[1] == "riskburden"
        for step in steps
    )
    if not has_failed or all(step["unique_id"] != _READER for step in steps):
        return
    for step in steps:
        if step["status"] in ("success", "pass", "warn"):
            step["message"] = f"Ended in {step['status']}, but the build failed: to be run again."
            step["status"] = "skipped"
    run_results.write_text(json.dumps(run), encoding="utf-8")
