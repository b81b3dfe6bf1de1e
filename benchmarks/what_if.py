"""The CPU of a what-if in one Python process, against its first build: the United States."""

import time
import warnings

import pandas as pd

import riskburden
from riskburden.runtime.dbt_files import dbt_files


def seconds_to_build(shift: float) -> float:
    inputs: dict[str, pd.DataFrame] = {
        path.stem: pd.read_csv(path, comment="#")
        for path in (dbt_files() / "seeds" / "usa").glob("*.csv")
    }
    rule = {"risk": "High systolic blood pressure", "change": "shift", "amount": shift}
    tried = pd.DataFrame([{"scenario": "What if", **rule}])
    inputs["scenarios"] = pd.concat([inputs.get("scenarios"), tried])
    start = time.process_time()
    riskburden.build(inputs, library=True)
    return time.process_time() - start


def main() -> None:
    warnings.simplefilter("ignore", riskburden.InputWarning)
    first = seconds_to_build(-5)
    print(f"The first build: {first:.1f} s of CPU")
    for shift in (-4, -3, -2):
        seconds = seconds_to_build(shift)
        print(f"A shift of {shift}: {seconds:.1f} s, {seconds / first:.2f} of the first")


if __name__ == "__main__":
    main()
