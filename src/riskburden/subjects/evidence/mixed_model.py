"""A linear mixed model with known errors and independent random effects, by maximum likelihood."""

from dataclasses import dataclass
from itertools import product

import numpy as np
from scipy.optimize import minimize

from riskburden.core.arrays import Floats, Indices
from riskburden.subjects.evidence.studies import UnfitError

# Starting variances, in units of their standard error at 0. The likelihood may have two peaks.
_STARTS = (0.0, 1.0, 10.0, 100.0, 1000.0)


@dataclass(frozen=True)
class MixedFit:
    beta: Floats
    gamma: Floats


class MixedModel:
    """y = X beta + Z u + error, where each group has its own u, of variances gamma."""

    def __init__(
        self,
        y: Floats,
        se: Floats,
        groups: Indices,
        fixed: Floats,
        random: Floats,
        prior_precision: Floats,
        is_first_positive: bool = False,
    ) -> None:
        self._random = random.shape[1]
        self._prior, self._is_first_positive = np.diag(prior_precision), is_first_positive
        # All that the likelihood needs of a group are the cross products of [Z, X, y].
        columns = np.column_stack([random, fixed, y]) / se[:, None]
        _, numbered = np.unique(groups, return_inverse=True)
        self._products = np.zeros((numbered.max() + 1, columns.shape[1], columns.shape[1]))
        np.add.at(self._products, numbered, columns[:, :, None] * columns[:, None, :])

    def _marginal(self, gamma: Floats) -> tuple[Floats, float]:
        """Return each group's cross products through the inverse of V, and the sum of ln det V."""
        q, root = self._random, np.sqrt(gamma)
        with_z = self._products[:, :q] * root[:, None]
        core = np.eye(q) + with_z[:, :, :q] * root
        reduced = self._products - with_z.mT @ np.linalg.solve(core, with_z)
        return reduced, float(np.linalg.slogdet(core)[1].sum())

    def _beta(self, marginal: Floats) -> Floats:
        total = marginal.sum(axis=0)[self._random :, self._random :]
        information, score = total[:-1, :-1] + self._prior, total[:-1, -1]
        beta = np.linalg.solve(information, score)
        if self._is_first_positive and beta[0] < 0:
            beta = np.append(0, np.linalg.solve(information[1:, 1:], score[1:]))
        return np.asarray(beta)

    def _loss(self, gamma: Floats) -> tuple[float, Floats]:
        """Return minus the log likelihood at the best beta for this gamma, and its gradient."""
        q = self._random
        marginal, log_determinant = self._marginal(gamma)
        beta = self._beta(marginal)
        to_residual = np.append(-beta, 1)
        misfit = to_residual @ marginal.sum(axis=0)[q:, q:] @ to_residual
        spread = np.diagonal(marginal[:, :q, :q], axis1=1, axis2=2)
        gradient = (spread - (marginal[:, :q, q:] @ to_residual) ** 2).sum(axis=0) / 2
        return float(log_determinant + misfit + beta @ self._prior @ beta) / 2, gradient

    def beta_at(self, gamma: Floats) -> Floats:
        return self._beta(self._marginal(gamma)[0])

    def beta_information(self, gamma: Floats) -> Floats:
        q = self._random
        return np.asarray(self._marginal(gamma)[0].sum(axis=0)[q:-1, q:-1] + self._prior)

    def gamma_information(self, gamma: Floats) -> Floats:
        q = self._random
        return np.asarray((self._marginal(gamma)[0][:, :q, :q] ** 2).sum(axis=0) / 2)

    def fit(self) -> MixedFit:
        gamma = np.zeros(self._random)
        if self._random:
            unit = np.diag(self.gamma_information(gamma)) ** -0.5
            starts = (unit * start for start in product(_STARTS, repeat=self._random))
            gamma = min(starts, key=lambda start: self._loss(start)[0])
            # The second search is in the units that suit the first one's answer.
            gamma = self._search(self._search(gamma))
            unit = np.diag(self.gamma_information(gamma)) ** -0.5
            slope = unit * self._loss(gamma)[1]
            if not np.all(np.where(gamma > 0, np.abs(slope), -slope) < 1e-3):
                raise UnfitError(
                    "its mixed model does not converge. Check the data for a mistyped value."
                )
        return MixedFit(self.beta_at(gamma), gamma)

    def _search(self, start: Floats) -> Floats:
        unit = np.diag(self.gamma_information(start)) ** -0.5

        def loss(scaled: Floats) -> tuple[float, Floats]:
            value, gradient = self._loss(scaled * unit)
            return value, gradient * unit

        bounds = [(0, None)] * len(start)
        # L-BFGS-B would wake BLAS's threads at every step, which costs more than the whole fit.
        found = minimize(
            loss, start / unit, jac=True, method="SLSQP", bounds=bounds, options={"ftol": 1e-15}
        )
        return np.where(found.x > 1e-9, found.x * unit, 0)
