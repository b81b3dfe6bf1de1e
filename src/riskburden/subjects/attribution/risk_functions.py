"""Relative risk as a function of exposure, for many cases (a cell and a draw) at once."""

from dataclasses import dataclass
from typing import Protocol

import numpy as np

from riskburden.core.arrays import Floats, Indices
from riskburden.core.draws.storage import Quantity

Span = tuple[Floats | float, Floats | float]


class Shape(Protocol):
    """The log relative risk that the inputs state, before any direction or cap."""

    def log_rr(self, cases: Indices, x: Floats, smooth_columns: bool) -> Floats:
        """With `smooth_columns`, no column of `x` crosses a kink, and row 0 is inside the rest."""
        ...

    def kinks(self) -> Floats:
        """Return the exposures where the slope jumps, a column for each case or one for all."""
        ...

    def growth(self) -> Floats | float:
        """Return the slope that log RR keeps for ever, or 0 if it levels off."""
        ...

    def span(self) -> Span:
        """Return the exposures outside which the shape is flat."""
        ...


@dataclass(frozen=True)
class LogLinear:
    slope: Floats
    origin: Floats

    def log_rr(self, cases: Indices, x: Floats, smooth_columns: bool) -> Floats:
        return self.slope[cases] * (x - self.origin[cases])

    def kinks(self) -> Floats:
        return np.empty((0, 1))

    def growth(self) -> Floats:
        return self.slope

    def span(self) -> Span:
        return -np.inf, np.inf


@dataclass(frozen=True)
class Linear:
    """A straight line in RR, which stops at 0."""

    slope: Floats
    origin: Floats

    def log_rr(self, cases: Indices, x: Floats, smooth_columns: bool) -> Floats:
        return np.log1p(np.maximum(self.slope[cases] * (x - self.origin[cases]), -1))

    def kinks(self) -> Floats:
        return (self.origin - 1 / self.slope)[None, :]

    def growth(self) -> float:
        return 0.0

    def span(self) -> Span:
        zero = self.kinks()[0]
        return np.where(self.slope > 0, zero, -np.inf), np.where(self.slope < 0, zero, np.inf)


@dataclass(frozen=True)
class Curve:
    """Tabulated risks on one grid of levels, flat past its ends."""

    levels: Floats
    interpolation: str
    rr: Quantity
    # For a spline, the second derivative beside each row of `rr`.
    curvature: Quantity | None
    first_row: Indices
    realisation: Indices

    def log_rr(self, cases: Indices, x: Floats, smooth_columns: bool) -> Floats:
        x = np.clip(x, self.levels[0], self.levels[-1])
        segment = np.searchsorted(self.levels[1:-1], x[0] if smooth_columns else x)
        width = np.diff(self.levels)[segment]
        along = (x - self.levels[segment]) / width
        rows, realisation = self.first_row[cases] + segment, self.realisation[cases]
        start, end = self.rr.at(rows, realisation), self.rr.at(rows + 1, realisation)
        if self.interpolation == "log_linear":
            return np.log(start) + along * np.log(end / start)
        rr = start + along * (end - start)
        if self.curvature is not None:
            bend = (2 - along) * self.curvature.at(rows, realisation)
            bend += (1 + along) * self.curvature.at(rows + 1, realisation)
            rr -= along * (1 - along) * bend * width**2 / 6
        return np.log(rr)

    def kinks(self) -> Floats:
        return self.levels[:, None]

    def growth(self) -> float:
        return 0.0

    def span(self) -> Span:
        return self.levels[0], self.levels[-1]


@dataclass(frozen=True)
class Risk:
    """A shape, divided by its value at the reference and flat outside `lowest` to `highest`."""

    shape: Shape
    lowest: Floats
    highest: Floats
    log_reference: Floats

    def log_rr(self, cases: Indices, x: Floats, smooth_columns: bool = False) -> Floats:
        counted = np.clip(x, self.lowest[cases], self.highest[cases])
        return self.shape.log_rr(cases, counted, smooth_columns) - self.log_reference[cases]

    def kinks(self) -> Floats:
        inner = np.clip(self.shape.kinks(), self.lowest, self.highest)
        return np.vstack([self.lowest, self.highest, inner])

    def span(self) -> tuple[Floats, Floats]:
        start, end = (np.clip(x, self.lowest, self.highest) for x in self.shape.span())
        return start, end


@dataclass(frozen=True)
class _Moved:
    risk: Risk
    scale: Floats
    shift: Floats
    floor: Floats
    ceiling: Floats

    def log_rr(self, cases: Indices, x: Floats, smooth_columns: bool) -> Floats:
        moved = self.scale[cases] * x + self.shift[cases]
        return self.risk.log_rr(
            cases, np.clip(moved, self.floor[cases], self.ceiling[cases]), smooth_columns
        )

    def kinks(self) -> Floats:
        return (self.risk.kinks() - self.shift) / self.scale

    def growth(self) -> Floats:
        return self.scale * self.risk.shape.growth()

    def span(self) -> Span:
        start, end = self.risk.span()
        return (start - self.shift) / self.scale, (end - self.shift) / self.scale


def after_move(risk: Risk, scale: Floats, shift: Floats, floor: Floats, ceiling: Floats) -> Risk:
    """Return the risk at today's exposure once that is scaled, shifted and held between limits."""
    # A scale of exactly 0 could not be undone to find the kinks.
    scale = np.maximum(scale, 1e-15)
    ends = np.clip(np.stack([risk.lowest, risk.highest]), floor, ceiling)
    lowest, highest = (ends - shift) / scale
    return Risk(_Moved(risk, scale, shift, floor, ceiling), lowest, highest, np.zeros_like(scale))


def relative_to_tmrel(
    shape: Shape, tmrel: Floats, direction: str, lower_cap: Floats, upper_cap: Floats
) -> Risk:
    """Apply the TMREL, the side of it that counts, and the caps. NaN stands for none.

    >>> one, none = np.ones(1), np.full(1, np.nan)
    >>> risk = relative_to_tmrel(LogLinear(one, 0 * one), 2 * one, "harmful", none, 5 * one)
    >>> risk.log_rr(np.zeros(3, dtype=int), np.array([1.0, 3.0, 9.0]))
    array([0., 1., 3.])
    """
    lowest, highest = np.fmax(lower_cap, -np.inf), np.fmin(upper_cap, np.inf)
    # A draw of the TMREL may land past the cap, where it carries the cap's risk.
    tmrel = np.clip(tmrel, lowest, highest)
    if direction == "harmful":
        lowest = np.fmax(lowest, tmrel)
    if direction == "protective":
        highest = np.fmin(highest, tmrel)
    at_tmrel = shape.log_rr(np.arange(len(tmrel)), np.nan_to_num(tmrel), False)
    return Risk(shape, lowest, highest, np.where(np.isnan(tmrel), 0, at_tmrel))
