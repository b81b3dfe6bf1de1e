"""An indicator's summary exposure value in every year, where it has one."""

import numpy as np
import pandas as pd
from scipy.special import logit

from riskburden.core.arrays import Floats
from riskburden.core.names import name_key
from riskburden.subjects.surveys.reported import Results
from riskburden.subjects.surveys.strata import overlaps
from riskburden.subjects.surveys.topic import Topic


def logits(shares: Floats) -> Floats:
    return np.asarray(logit(np.clip(shares, 1e-13, 1 - 1e-13)))


class Sev:
    """From the user's covariate, or else from the indicator's categories and their weights."""

    def __init__(self, topic: Topic, name: str, weights: pd.DataFrame, results: Results) -> None:
        """`weights` are the topic's rows of int_sev_weights, and `results` its central values."""
        self._name, self._first_year = name, int(topic.years[0])
        self._given = topic.covariate(name_key(f"{name}_sev"))
        categories = [key for key in results if key[0] == name and key[1] is not None]
        self._weights: dict[tuple[str, str | None], Floats] = {}
        # With two categories the SEV is the prevalence again.
        if self._given is None and len(categories) > 2 and (weights["weight"] > 0).any():
            for key in categories:
                own = weights[weights["category_key"] == str(key[1]).lower()]
                self._weights[key] = _in_cells(topic.cells, own)[:, None]
        self._sign = 1.0
        if self._given is not None:
            given = self._given[:, :, np.array(topic.reported_years) - self._first_year].mT
            self._sign = 1 if np.cov(given.ravel(), results[name, None].ravel())[0, 1] >= 0 else -1

    @property
    def exists(self) -> bool:
        return self._given is not None or bool(self._weights)

    def of(self, results: Results, years: range) -> Floats:
        """Return its logit, by place, year, cell and realisation."""
        if self._given is None:
            return logits(
                np.sum([weight * results[key] for key, weight in self._weights.items()], axis=0)
            )
        # A covariate has no draws, so it borrows those of the indicator.
        own = logits(results[self._name, None])
        given = self._given[:, :, np.array(years) - self._first_year].mT
        return logits(given)[..., None] + self._sign * (own - own[..., :1])


def _in_cells(cells: pd.DataFrame, weights: pd.DataFrame) -> Floats:
    """A cell that no relative risk reaches takes the mean of all."""
    if weights.empty:
        return np.zeros(len(cells))
    shared = overlaps(cells, weights)
    shared[shared.sum(axis=1) == 0] = 1
    return np.asarray(shared @ weights["weight"].to_numpy() / shared.sum(axis=1))
