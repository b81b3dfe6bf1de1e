"""Prevalence from the SEV and SDI, by a spline for the world, then each region, then each place."""

from contextlib import suppress

import numpy as np

from riskburden.core.arrays import Floats, Indices
from riskburden.subjects.evidence.mixed_model import MixedModel
from riskburden.subjects.evidence.studies import UnfitError
from riskburden.subjects.forecasts.curves import Curve

_NODES = 257
# Of the intercept, SDI's slope and the spline's heights. In one country SDI and the SEV move
# together, and the SEV is then the likelier cause.
_PRIOR_SDS = (100.0, 1.0, 100.0)


class Cascade:
    """One cell's. All arrays are by place and year, and prevalence and the SEV are logits."""

    def __init__(
        self,
        prevalence: Floats,
        se: Floats,
        sev: Floats,
        sdi: Floats,
        regions: Indices,
        thetas: tuple[float, float],
    ) -> None:
        self._curve = curve = Curve(sev)
        # Each coefficient is the height at a knot, so that independent priors on them make sense.
        self._to_heights = np.linalg.pinv(curve.at(curve.knots[1:]))
        basis = curve.at(sev) @ self._to_heights
        places, years, size = basis.shape
        design = np.column_stack([np.ones(sev.size), sdi.ravel(), basis.reshape(sev.size, size)])
        precision = np.repeat(_PRIOR_SDS, [1, 1, size]) ** -2.0
        groups = np.repeat(np.arange(places), years)
        beta, covariance = _fit_world(prevalence.ravel(), se.ravel(), groups, design, precision)
        self.sdi_slope, self.of_world = float(beta[1]), beta[2:]

        # Each place has its own intercept, which centring takes out.
        weights = se**-2.0
        columns = np.concatenate([basis, (prevalence - self.sdi_slope * sdi)[..., None]], axis=2)
        columns -= np.einsum("py,pyk->pk", weights / weights.sum(axis=1, keepdims=True), columns)[
            :, None
        ]
        products = np.einsum("py,pyj,pyk->pjk", weights, columns, columns)
        by_region = np.zeros((regions.max() + 1, size + 1, size + 1))
        np.add.at(by_region, regions, products)
        world_sd = np.sqrt(np.diag(covariance)[2:])
        of_regions, region_sd = _updated(by_region, self.of_world, thetas[0] * world_sd)
        self.of_places, _ = _updated(products, of_regions[regions], thetas[1] * region_sd[regions])

    def heights(self, sev: Floats, is_world: bool = False) -> Floats:
        """Return the spline's part of each place's logit. `sev` has places on its first axis."""
        curve = self._curve
        if not self.of_world.size:
            return np.zeros(sev.shape)
        grid = curve.at(curve.low + curve.width * np.linspace(0, 1, _NODES)) @ self._to_heights
        own = np.broadcast_to(self.of_world, self.of_places.shape) if is_world else self.of_places
        table = own @ grid.T
        # The tails are straight, so the first and last steps run on.
        position = (sev.reshape(len(sev), -1) - curve.low) * ((_NODES - 1) / curve.width)
        left = np.clip(position, 0, _NODES - 2).astype(np.int64)
        start, step = (np.take_along_axis(t, left, axis=1) for t in (table, np.diff(table, axis=1)))
        return np.asarray(start + (position - left) * step).reshape(sev.shape)


def _fit_world(
    y: Floats, se: Floats, groups: Indices, design: Floats, precision: Floats
) -> tuple[Floats, Floats]:
    model = MixedModel(y, se, groups, design, design[:, :1], precision)
    # With so many years to a place, the intercepts' variance hardly matters if it is not found.
    gamma = np.ones(1)
    with suppress(UnfitError):
        gamma = model.fit().gamma
    return model.beta_at(gamma), np.linalg.inv(model.beta_information(gamma)).astype(float)


def _updated(products: Floats, prior: Floats, prior_sd: Floats) -> tuple[Floats, Floats]:
    """Return each group's coefficients and their SDs, from its cross products of [X, y]."""
    precision = np.broadcast_to(prior_sd**-2.0, products[:, 0, :-1].shape)
    covariance = np.linalg.inv(
        products[:, :-1, :-1] + precision[..., None] * np.eye(precision.shape[1])
    )
    beta = np.matvec(covariance, products[:, :-1, -1] + precision * prior)
    return beta, np.sqrt(np.diagonal(covariance, axis1=1, axis2=2))
