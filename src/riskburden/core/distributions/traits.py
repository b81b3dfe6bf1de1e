"""The measurements whose whole distribution is estimated, each named after its main indicator."""

from dataclasses import dataclass

from riskburden.core.distributions.ensembles import Ensemble


@dataclass(frozen=True)
class Trait:
    mean_indicator: str
    # Each indicator that is the share below a threshold, the main one first.
    thresholds: dict[str, float]
    # What each of their squared errors counts for when the SD is fitted.
    error_weights: tuple[float, ...]
    # The shape and SD where nothing better is known; docs/nutrition.md gives their sources.
    ensemble: Ensemble
    sd: float
    mean_range: tuple[float, float]
    sd_range: tuple[float, float]

    @property
    def sd_indicator(self) -> str:
        return self.mean_indicator.replace("mean_", "sd_")

    @property
    def fitted_shares(self) -> dict[str, float]:
        """The shares that the SD is fitted to, with their weights."""
        pairs = zip(self.thresholds, self.error_weights, strict=True)
        return {name: weight for name, weight in pairs if weight}

    @property
    def indicators(self) -> list[str]:
        """The main one, the mean, and the other shares."""
        main, *others = self.thresholds
        return [main, self.mean_indicator, *others]


def _growth(name: str, score: str, sd: float) -> Trait:
    thresholds = {name: -2.0, f"severe_{name}": -3.0}
    shape = Ensemble({"normal": 1}, offset=10)
    return Trait(f"mean_{score}", thresholds, (1, 1), shape, sd, (-5, 4), (0.5, 3))


TRAITS = {
    "stunting": _growth("stunting", "haz", 1.4),
    "wasting": _growth("wasting", "whz", 1.2),
    "underweight": _growth("underweight", "waz", 1.2),
    "anaemia": Trait(
        "mean_haemoglobin",
        {"anaemia": 120, "moderate_or_severe_anaemia": 110, "severe_anaemia": 80},
        (0.004, 0.052, 0.149),
        Ensemble({"gamma": 0.4, "mirrored_gumbel": 0.6}, mirror=220),
        sd=14,
        mean_range=(60, 180),
        sd_range=(4, 40),
    ),
    "low_birthweight": Trait(
        "mean_birthweight",
        {"low_birthweight": 2500},
        (1,),
        Ensemble(
            {"mirrored_gamma": 0.31, "log_logistic": 0.19, "normal": 0.1, "mirrored_gumbel": 0.1},
            mirror=6500,
        ),
        sd=580,
        mean_range=(1500, 5000),
        sd_range=(250, 1000),
    ),
    "preterm": Trait(
        "mean_gestation",
        {"preterm": 37, "extremely_preterm": 28},
        # No ensemble reaches the shortest gestations, which the bins take from a tail of their own.
        (1, 0),
        Ensemble({"weibull": 0.43, "log_logistic": 0.21}, mirror=50),
        sd=2.2,
        mean_range=(30, 45),
        sd_range=(0.8, 5),
    ),
}
