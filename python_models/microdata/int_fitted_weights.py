from typing import Any

import pyarrow as pa

from riskburden.subjects.microdata.shapes import fit_shapes


def model(dbt: Any, session: Any) -> pa.Table:
    dbt.config(materialized="step")
    people = dbt.ref("int_person_measures").filter(
        "reason is null and measured is not null and definition_key is null and not is_oedema"
    )
    return fit_shapes(people.project("survey_id, measure, measured, people, sample_weight").df())
