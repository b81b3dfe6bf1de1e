"""IHME's list of disability weights, which repeats some sequelae and leaves others empty."""

import pandas as pd

from riskburden.reading.grid import Grid


def is_weight_list(grid: Grid) -> bool:
    return "sequela" in grid and "health_state_name" in grid


def prepare_weight_list(grid: Grid) -> None:
    # Nothing is lost: a sequela that has a prevalence and no weight is an error.
    is_empty = ~grid.text("disability_weight").given
    grid.set_aside(is_empty, "info", "weight_empty", "this sequela has no weight, and is not used.")
    columns = ("sequela", "disability_weight", "lower", "upper")
    rows = pd.DataFrame({column: grid.text(column).codes for column in columns})
    is_repeat = rows.duplicated().to_numpy()
    grid.set_aside(is_repeat, "info", "weight_repeated", "it repeats a row, and is read once.")
