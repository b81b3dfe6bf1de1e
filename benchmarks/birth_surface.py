"""How well the smoothed surface gives back known risks. Needs ../shared/data.

Deaths are simulated in the bins of the 2014 US births, at GBD's relative risks.
"""

from pathlib import Path

import numpy as np
import pandas as pd

from riskburden.subjects.nutrition.birth_bins import BINS, IS_TMREL, bin_of, joint_paf
from riskburden.subjects.nutrition.birth_surface import mortality_surface, relative_risks

DATA = Path(__file__).parents[2] / "shared" / "data" / "nutrition" / "births"
REFERENCE_RISK, REPEATS = 0.0005, 100


def main() -> None:
    rows = pd.read_csv(DATA / "us2014_sample_ga_bw_counts.csv").dropna()
    weeks, grams, counts = rows[["combgest", "dbwt", "births"]].to_numpy(float).T
    shares = np.bincount(bin_of(weeks, grams), counts, len(BINS)) / counts.sum()
    gbd = pd.read_csv(DATA / "gbd_lbwsg_categories_rr.csv").sort_values(["ga_start", "bw_start"])
    truth = gbd["rr_mean"].to_numpy()
    paf, random = joint_paf(shares, truth), np.random.default_rng(0)
    print("births, deaths, error in log RR, RRs covered, error in PAF, PAFs covered")
    for size in (20_000, 200_000, 2_000_000):
        scores = []
        for _ in range(REPEATS):
            counted = random.multinomial(size, shares)
            deaths = random.binomial(counted, REFERENCE_RISK * truth).astype(float)
            births = counted.astype(float)
            surface = mortality_surface(deaths, births)
            rr = relative_risks(surface, births, random.normal(size=(len(BINS), 1000)))
            lower, upper = np.quantile(rr[:, 1:], [0.025, 0.975], axis=1)
            pafs = joint_paf(shares[:, None], rr)
            least, most = np.quantile(pafs[1:], [0.025, 0.975])
            error = np.abs(np.log(rr[:, 0] / truth))[~IS_TMREL].mean()
            covered = ((lower <= truth) & (truth <= upper))[~IS_TMREL].mean()
            scores.append((deaths.sum(), error, covered, abs(pafs[0] - paf), least < paf < most))
        print(size, *np.mean(scores, axis=0).round(3), sep=", ")


if __name__ == "__main__":
    main()
