"""Imputing birthweights without a build."""

import numpy as np
import pandas as pd
import pyarrow as pa

from riskburden.subjects.microdata.imputation import impute_birthweights


def imputed(grams, weeks, order=slice(None)):
    births = pd.DataFrame({"birthweight_g": grams, "gestation_weeks": weeks}).assign(
        row_id=np.arange(len(grams)),
        is_imputed=np.isnan(grams),
        is_birthweight_possible=~np.isnan(grams),
        is_gestation_possible=~np.isnan(weeks),
        survey_id=1,
        people=1.0,
        sample_weight=1.0,
        sampling_stratum=None,
        cluster=None,
        sex="both",
        covariates="{}",
    )
    return pa.concat_tables(impute_birthweights(births.iloc[order])).to_pandas()
