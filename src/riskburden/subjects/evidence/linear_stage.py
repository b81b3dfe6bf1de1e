"""The steps that take a pair's shape as known: choosing covariates, and the mixed model."""

from dataclasses import dataclass

import numpy as np

from riskburden.core.arrays import Flags, Floats
from riskburden.subjects.evidence.covariates import select_as_bopforge, select_one_by_one
from riskburden.subjects.evidence.mixed_model import MixedModel
from riskburden.subjects.evidence.settings import Conventions, Settings
from riskburden.subjects.evidence.studies import Studies, UnfitError
from riskburden.subjects.evidence.trimming import precisions

# The normal percentiles, rounded as the method states them.
Z_95, Z_975 = 1.645, 1.96
FLAT = 1e-9


@dataclass(frozen=True)
class Covariate:
    name: str
    # selected, pre_selected, not_selected or too_few_studies
    status: str
    coefficient: float | None = None


@dataclass(frozen=True)
class Effect:
    """The final model. The mean ln RR is beta times the pair's shape."""

    beta: float
    beta_sd: float
    gamma: float
    gamma_sd: float

    @property
    def total_sd(self) -> float:
        return float(np.sqrt(self.beta_sd**2 + self.gamma + 2 * self.gamma_sd))

    @property
    def proven(self) -> float:
        """Return the multiple of the shape that is the BPRF: beta, moved towards 0 and past it."""
        return self.beta - float(np.copysign(Z_95 * self.total_sd, self.beta))


@dataclass(frozen=True)
class LinearStage:
    studies: Studies
    settings: Settings
    conventions: Conventions
    signal: Floats
    random_signal: Floats
    inliers: Flags
    is_continuous: bool

    def fit(self, row_weights: Floats) -> tuple[Effect, list[Covariate]]:
        if self.is_continuous:
            first_sd = self._effect([], [self.random_signal], np.inf)[0].beta_sd
        else:
            first_sd = float(precisions(row_weights, self.studies.se).sum() ** -0.5)
        prior_sd = self.settings.bias_prior_scale * first_sd
        statuses = self._select(prior_sd)
        chosen = [
            name for name, status in statuses.items() if status in ("selected", "pre_selected")
        ]
        random = [self.random_signal, *[np.ones(len(self.studies))] * self.is_continuous]
        effect, coefficients = self._effect(chosen, random * self.settings.random_effects, prior_sd)
        fitted = dict(zip(chosen, map(float, coefficients), strict=True))
        return effect, [Covariate(name, statuses[name], fitted.get(name)) for name in statuses]

    def _modifiers(self, names: list[str]) -> Floats:
        return np.column_stack(
            [self.signal, *(self.studies.covariates[n] * self.signal for n in names)]
        )

    def _select(self, prior_sd: float) -> dict[str, str]:
        as_bopforge = self.conventions == "bopforge"
        rows = self.inliers | (as_bopforge and not self.is_continuous)
        study = self.studies.study[rows]
        names = []
        for name, values in self.studies.covariates.items():
            flagged = values[rows] != 0
            fewest = min(len(np.unique(study[side])) for side in (flagged, ~flagged))
            has_effect = np.abs(self.signal[rows] * flagged).max() > FLAT
            if has_effect and fewest >= (1 if as_bopforge else 2):
                names.append(name)
        wanted = self.settings.pre_selected_covs or []
        forced = np.array([True, *(name in wanted for name in names)])
        design = self._modifiers(names)[rows]
        design[:, 1:] /= np.abs(design[:, 1:]).max(axis=0)
        se = self.studies.se[rows]
        design, y = design / se[:, None], self.studies.ln_rr[rows] / se
        if as_bopforge:
            chosen = select_as_bopforge(design, y, forced, prior_sd, self.settings)
        else:
            chosen = select_one_by_one(design, y, forced)
        verdicts = np.select([forced, chosen], ["pre_selected", "selected"], "not_selected")
        statuses = dict.fromkeys(self.studies.covariates, "too_few_studies")
        return statuses | dict(zip(names, map(str, verdicts[1:]), strict=True))

    def _effect(
        self, names: list[str], random: list[Floats], prior_sd: float
    ) -> tuple[Effect, Floats]:
        rows = self.inliers
        z = np.array(random).reshape(len(random), len(rows)).T[rows]
        model = MixedModel(
            self.studies.ln_rr[rows],
            self.studies.se[rows],
            self.studies.study[rows],
            self._modifiers(names)[rows],
            z,
            np.array([0, *[prior_sd**-2] * len(names)]),
            is_first_positive=self.is_continuous,
        )
        fit = model.fit()
        # bopforge leaves its own scaling of Z in gamma here.
        scaling = (z**2).max(axis=0) if self.conventions == "bopforge" else 1
        beta_sd = self._first_sd(model.beta_information(fit.gamma * scaling))
        gamma, gamma_sd = 0.0, 0.0
        if random:
            gamma, gamma_sd = (
                float(fit.gamma[0]),
                self._first_sd(model.gamma_information(fit.gamma)),
            )
        return Effect(float(fit.beta[0]), beta_sd, gamma, gamma_sd), fit.beta[1:]

    def _first_sd(self, information: Floats) -> float:
        if self.conventions == "bopforge":
            return float(information[0, 0] ** -0.5)
        scale = np.sqrt(np.diag(information))
        correlation = information / np.outer(scale, scale)
        if np.linalg.eigvalsh(correlation)[0] < 1e-9:
            raise UnfitError(
                "its rows cannot tell a study's slope from its baseline, as when each has the same "
                "exposure above the reference. Leave the exposures out, to fit it as dichotomous."
            )
        return float(np.linalg.inv(correlation)[0, 0] ** 0.5 / scale[0])
