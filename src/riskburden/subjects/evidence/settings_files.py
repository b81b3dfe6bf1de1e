"""bopforge's settings.yaml: a block named default, and one for each pair that differs from it."""

import json
import math
import re
from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
import yaml

from riskburden.core.findings import Finding, quoted, some_of, suggestion
from riskburden.core.names import name_key
from riskburden.reading.cells import Text
from riskburden.reading.headers import identifier
from riskburden.reading.sheet import Sheet
from riskburden.reading.yaml_nodes import (
    NodeError,
    compose,
    read_choice,
    read_pairs,
    read_text,
    read_texts,
)
from riskburden.subjects.evidence.knots import knot_problem
from riskburden.subjects.evidence.settings import Settings

_Reader = Callable[[yaml.Node], Any]
_Block = dict[str, Any]


def _number(least: float = -1e300, most: float = 1e300, is_whole: bool = False) -> _Reader:
    def read(node: yaml.Node) -> float:
        try:
            number = float(read_text(node).lower().replace(".inf", "inf"))
        except ValueError:
            number = math.nan
        if not least <= number <= most or (is_whole and number % 1):
            limits = f" from {least:g} to {most:g}" if abs(least) < 1e300 else ""
            kind = "a whole number" if is_whole else "a number"
            raise NodeError(node, f"{quoted(node.value)} is not allowed. Give {kind}{limits}.")
        return int(number) if is_whole else number

    return read


def _list(read: _Reader, length: int | None = None) -> _Reader:
    def read_all(node: yaml.Node) -> list[Any]:
        if not isinstance(node, yaml.SequenceNode) or not 0 < len(node.value) == (
            length or len(node.value)
        ):
            raise NodeError(node, f"give a list of {length or 'some'} items here, in brackets.")
        return list(map(read, node.value))

    return read_all


def _flag(node: yaml.Node) -> bool:
    return read_choice(node, "true", "false", "yes", "no") in ("true", "yes")


def _covariates(node: yaml.Node) -> list[str]:
    # bopforge calls a continuous pair's covariates em_.
    return ["cov_" + re.sub("^(em|cov)_", "", identifier(name)) for name in read_texts(node)]


_FRACTION = _number(0, 1)
# None marks what only bopforge's own draws, figures and solver use.
_KEYS: dict[str, Any] = {
    "seed": _number(0, 2**32, is_whole=True),
    "fit_signal_model": {
        "cov_model": {
            "spline_knots": _list(_number()),
            "spline_knots_type": lambda node: read_choice(node, "domain", "frequency"),
            "spline_degree": _number(1, 3, is_whole=True),
            "spline_l_linear": _flag,
            "spline_r_linear": _flag,
            "prior_spline_monotonicity": lambda node: read_choice(node, "increasing", "decreasing"),
            "prior_spline_convexity": lambda node: read_choice(node, "convex", "concave"),
            "prior_spline_maxder_gaussian": _list(_list(_number(most=math.inf)), 2),
            "prior_spline_funval_uniform": _list(_number(-math.inf, math.inf), 2),
            "prior_spline_num_constraint_points": _number(2, 1000, is_whole=True),
        },
        "knots_samples": {
            "knot_bounds": _list(_list(_FRACTION, 2)),
            "min_dist": _list(_FRACTION),
            "num_samples": _number(1, 1000, is_whole=True),
            "knots": _list(_list(_number())),
        },
        "signal_model": {"inlier_pct": _number(0.5, 1)},
        "signal_model_fit_model": {
            "outer_step_size": _number(1e-3, 1e6),
            "outer_max_iter": _number(1, 10_000, is_whole=True),
            **dict.fromkeys(("inner_options", "inner_max_iter", "inner_print_level")),
        },
    },
    "select_bias_covs": {
        "cov_finder": {
            "pre_selected_covs": _covariates,
            "power_range": _list(_number(-20, 20), 2),
            "power_step_size": _number(0.001, 10),
            "laplace_threshold": _FRACTION,
            "bias_prior_scale": _number(1e-6, 1e6),
            "num_samples": None,
        }
    },
    "fit_linear_model": {"random_effects": _flag},
    "complete_summary": {
        "draws": {
            "risk_lower": _number(),
            "risk_upper": _number(),
            "num_points": _number(2, 1000, is_whole=True),
            **dict.fromkeys(("num_draws", "quantiles")),
        },
        "score": {"normalize_to_tmrel": _flag},
    },
    "open_intervals": {"lowest_exposure": _number(), "highest_exposure": _number()},
    "attribution": {"heterogeneity": _flag},
    **dict.fromkeys(("figure", "metadata")),
}


def is_settings_file(path: str) -> bool:
    return bool(re.fullmatch(r"(studies/(.*/)?)?settings\.ya?ml", path, re.IGNORECASE))


def attach_settings(sheets: Sequence[Sheet], files: dict[str, bytes]) -> list[Finding]:
    """Give each row its pair's settings as JSON, from the nearest file at or above its own."""
    read = {name: _SettingsFile(name, content) for name, content in files.items()}
    for sheet in sheets:
        above = [name for name in read if sheet.grid.name.startswith(name[: name.rfind("/") + 1])]
        nearest = read[max(above, key=len)] if above else _SettingsFile("", b"")
        names = zip(sheet.text("risk").to_list(), sheet.text("cause").to_list(), strict=True)
        pairs = Text(np.arange(len(sheet)), (f"{risk}-{cause}" for risk, cause in names))
        sheet.texts["settings"] = pairs.recoded(nearest.for_pair)
    return [finding for file in read.values() for finding in file.findings()]


class _SettingsFile:
    def __init__(self, name: str, content: bytes) -> None:
        self._name = name
        self._errors: list[str] = []
        self._warnings: list[str] = []
        self._blocks: dict[str, _Block] = {}
        self._pairs: set[str] = set()
        try:
            root = compose(content)
            for pair, node in read_pairs(root, lambda node: node).items() if root else ():
                self._blocks[pair] = self._flatten(node, _KEYS)
        except NodeError as error:
            self._errors.append(str(error))

    def _flatten(self, node: yaml.Node, keys: dict[str, Any]) -> _Block:
        block: _Block = {}
        for key, value in read_pairs(node, lambda node: node).items() if not _is_null(node) else ():
            try:
                if key not in keys:
                    problem = f"nothing reads the key {quoted(key)} here.{suggestion(key, keys)}"
                    self._warnings.append(str(NodeError(value, problem)))
                elif isinstance(keys[key], dict):
                    block |= self._flatten(value, keys[key])
                elif keys[key]:
                    block[key] = None if _is_null(value) else keys[key](value)
            except NodeError as error:
                self._errors.append(str(error))
        return block

    def for_pair(self, pair: str) -> str:
        self._pairs.add(pair)
        merged = self._blocks.get("default", {}).copy()
        for name, block in self._blocks.items():
            if name_key(name) == name_key(pair):
                merged |= block
        stated = {key: value for key, value in merged.items() if value is not None}
        if problem := knot_problem(Settings(**stated)):
            self._errors.append(f"for {pair}: {problem}")
            stated = {}
        return json.dumps(stated, sort_keys=True)

    def findings(self) -> list[Finding]:
        known = {"default", *map(name_key, self._pairs)}
        if unused := [name for name in self._blocks if name_key(name) not in known]:
            self._warnings.append(
                f"blocks {some_of(map(quoted, unused))}: no studies are for these, so they are not "
                f"used. A block is named <risk>-<cause>.{suggestion(unused[0], self._pairs)}"
            )
        return [
            *(
                Finding("error", "studies", "bad_setting", f"{self._name}, {m}")
                for m in self._errors
            ),
            *(
                Finding("warning", "studies", "unused_setting", f"{self._name}, {m}")
                for m in self._warnings
            ),
        ]


def _is_null(node: yaml.Node) -> bool:
    return isinstance(node, yaml.ScalarNode) and node.value.lower() in ("", "~", "null", "none")
