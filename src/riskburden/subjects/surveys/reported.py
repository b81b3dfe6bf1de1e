"""From a topic's modelled indicators to everything that is reported of it."""

from collections.abc import Mapping
from functools import cache
from itertools import pairwise

import numpy as np
from scipy.special import expit, logit

from riskburden.core.arrays import Floats
from riskburden.core.distributions.traits import TRAITS
from riskburden.subjects.surveys.derived_rows import BREASTFED, OBESE, PREDOMINANT, RATIOS
from riskburden.subjects.surveys.preparation import transform_of
from riskburden.subjects.surveys.topic import Topic
from riskburden.subjects.surveys.trait_draws import Shares, draw_trait
from riskburden.subjects.surveys.trait_fits import Distribution

# By an indicator and one of its categories, or None for the indicator itself. Each array is by
# place, cell and realisation.
Results = dict[tuple[str, str | None], Floats]
_Estimates = Mapping[str, Floats]
_GROWTH_THRESHOLDS = [-4.0, -3.0, -2.0, -1.0]
_PREGNANT_THRESHOLDS = [70.0, 100.0, 110.0]
_SEVERITIES = ("Severe", "Moderate", "Mild", "None")
# Its value is 1 where a trait's distribution is at odds with the estimates, and 0 elsewhere.
STRAIN = "strain"


class Deriver:
    def __init__(self, topic: Topic, pregnancy_factor: float) -> None:
        self._topic, self._pregnancy_factor = topic, pregnancy_factor
        self._shape = cache(lambda name: Distribution(TRAITS[name], topic.shapes[name]))

    def pregnant_share(self) -> Floats:
        """By place, cell and year. Pregnancy and the weeks after it last 46 weeks."""
        topic = self._topic
        if topic.name != "anaemia" or (fertility := topic.covariate("fertilityrate")) is None:
            return np.zeros(topic.people.shape)
        stillbirths = topic.covariate("stillbirthratio")
        return fertility * (1 + (0 if stillbirths is None else stillbirths)) * 46 / 52

    def results(self, estimates: _Estimates, pregnant: Floats) -> Results:
        results: Results = {}
        for name, values in estimates.items():
            if name == "anaemia":
                results |= self._anaemia(estimates, pregnant)
            elif name in TRAITS:
                derive = self._birth if self._topic.name == "births" else self._growth
                results |= derive(name, estimates)
            elif name in _CATEGORIES:
                results |= {(name, None): values} | _CATEGORIES[name](estimates)
            elif (
                not any(name in trait.indicators for trait in TRAITS.values())
                and name not in RATIOS
            ):
                results[name, None] = values
        return results

    def _drawn(self, name: str, estimates: _Estimates, shares: Shares) -> tuple[Results, Floats]:
        trait = TRAITS[name]
        own = {each: estimates[each] for each in trait.indicators if each in estimates}
        transforms = {each: transform_of(self._topic, each) for each in own}
        drawn = draw_trait(self._shape(name), own, transforms, shares)
        results: Results = {
            (trait.mean_indicator, None): drawn.mean,
            (trait.sd_indicator, None): drawn.sd,
            (trait.sd_indicator, STRAIN): drawn.is_strained[..., None].astype(float),
        }
        return results, drawn.shares

    def _birth(self, name: str, estimates: _Estimates) -> Results:
        """These shares are no categories of a distribution, so each is its own estimate."""
        names = [each for each in reversed(TRAITS[name].thresholds) if each in estimates]
        results, below = self._drawn(
            name, estimates, lambda _, __, at: np.array([at[n] for n in names])
        )
        return results | {(n, None): share for n, share in zip(names, _nested(below), strict=True)}

    def _growth(self, name: str, estimates: _Estimates) -> Results:
        def shares(mean: Floats, sd: Floats, at: _Estimates) -> Floats:
            below = self._shape(name).below(mean, sd, _GROWTH_THRESHOLDS)
            return _matched(below, [None, at.get(f"severe_{name}"), at[name], None])

        results, below = self._drawn(name, estimates, shares)
        below[:3], below[3] = _nested(below[:3]), np.maximum(below[2], below[3])
        names = (f"extreme_{name}", f"severe_{name}", name)
        results |= {(each, None): share for each, share in zip(names, below[:3], strict=True)}
        return results | _severities(name, below[1:])

    def _anaemia(self, estimates: _Estimates, pregnant: Floats) -> Results:
        shape, factor = self._shape("anaemia"), self._pregnancy_factor
        names, thresholds = zip(*reversed(shape.trait.thresholds.items()), strict=True)

        def shares(mean: Floats, sd: Floats, at: _Estimates) -> Floats:
            below = shape.below(mean, sd, list(thresholds))
            in_pregnancy = shape.below(factor * mean, sd, _PREGNANT_THRESHOLDS)
            others = _matched(below, [at.get(name) for name in names])
            # Whatever the distribution misses among other women, it misses in pregnancy too.
            return np.concatenate(
                [others, expit(logit(in_pregnancy) + logit(others) - logit(below))]
            )

        results, below = self._drawn("anaemia", estimates, shares)
        mixed = (1 - pregnant) * _nested(below[:3]) + pregnant * _nested(below[3:])
        results |= {(name, None): share for name, share in zip(names, mixed, strict=True)}
        results["nonpregnant_anaemia", None], results["pregnant_anaemia", None] = below[2], below[5]
        return results | _severities("anaemia", mixed)


def _nested(below: Floats) -> Floats:
    """Hold each share within the next, which a far draw might pass."""
    return np.minimum.accumulate(below[::-1], axis=0)[::-1]


def _matched(below: Floats, estimated: list[Floats | None]) -> Floats:
    """Stretch a distribution between its thresholds, to meet each share that is estimated."""
    known = [number for number, share in enumerate(estimated) if share is not None]
    wanted = _nested(np.array([estimated[number] for number in known]))
    anchors = [(-1, 0, 0), *zip(known, below[known], wanted, strict=True), (len(below), 1, 1)]
    matched = below.copy()
    for (first, low, start), (last, high, end) in pairwise(anchors):
        part = slice(first + 1, last + 1)
        matched[part] = end - (end - start) * (high - below[part]) / np.maximum(high - low, 1e-300)
    return np.asarray(np.maximum(matched, 1e-15))


def denominator(name: str, estimates: _Estimates) -> Floats | None:
    """Return the share of children that a ratio is of, or None if the indicator is no ratio."""
    if name == OBESE:
        return estimates["iotf_overweight"]
    if name not in RATIOS:
        return None
    others = 1 - estimates["exclusive_breastfeeding"]
    return others * estimates[BREASTFED] if name == PREDOMINANT else others


def _severities(name: str, below: Floats) -> Results:
    shares = np.maximum(np.diff(below, axis=0, prepend=0, append=1), 0)
    return {(name, severity): share for severity, share in zip(_SEVERITIES, shares, strict=True)}


def _breastfeeding(estimates: _Estimates) -> Results:
    name = "exclusive_breastfeeding"
    exclusive = estimates[name]
    mixed = (1 - exclusive) * estimates.get(BREASTFED, 1)
    predominant = mixed * estimates.get(PREDOMINANT, 0)
    results: Results = {
        (name, "Exclusive"): exclusive,
        (name, "Predominant"): predominant,
        (name, "Partial"): mixed - predominant,
        (name, "None"): 1 - exclusive - mixed,
    }
    if BREASTFED in estimates:
        results["any_breastfeeding", None] = exclusive + mixed
    if PREDOMINANT in estimates:
        results["predominant_breastfeeding", None] = predominant
        results["partial_breastfeeding", None] = mixed - predominant
    return results


def _continued(estimates: _Estimates) -> Results:
    name = "continued_breastfeeding"
    return {(name, "Continued"): estimates[name], (name, "Discontinued"): 1 - estimates[name]}


def _overweight(estimates: _Estimates) -> Results:
    name = "iotf_overweight"
    obese = estimates[name] * estimates.get(OBESE, 0)
    results: Results = {
        (name, "Obese"): obese,
        (name, "Overweight"): estimates[name] - obese,
        (name, "None"): 1 - estimates[name],
    }
    return results | ({("iotf_obesity", None): obese} if OBESE in estimates else {})


_CATEGORIES = {
    "exclusive_breastfeeding": _breastfeeding,
    "continued_breastfeeding": _continued,
    "iotf_overweight": _overweight,
}
