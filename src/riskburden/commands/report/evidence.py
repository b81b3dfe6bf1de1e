"""What the report shows of each risk and cause that was fitted to studies."""

from riskburden.commands.report.chunks import Dataset

_PAIR = ("risk", "cause")

SCORES = """
    select
        risk, cause, risk_type, unit, ros, stars, study_count, row_count, trimmed_count,
        score_level_min, score_level_max, egger_p, is_attributed
    from main.evidence_score
    order by risk, cause
"""

EVIDENCE_DATASETS = {
    "curves": Dataset(
        _PAIR,
        """
        select
            risk, cause, level, rr, rr_lower, rr_upper, rr_no_heterogeneity_lower,
            rr_no_heterogeneity_upper, bprf
        from main.risk_curve
        """,
    ),
    "studies": Dataset(
        _PAIR,
        """
        select
            risk, cause, study_id, ref_risk_lower, ref_risk_upper, alt_risk_lower, alt_risk_upper,
            ln_rr, ln_rr_se, is_trimmed, residual, residual_sd
        from main.evidence_study
        """,
    ),
}
