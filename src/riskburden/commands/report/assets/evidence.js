// The Burden of Proof scores, and the studies behind the one that is chosen.

const STUDY_KEY = [
  { label: "Study result", colour: STUDY_COLOUR, shape: "dot" },
  { label: "Trimmed outlier", colour: STUDY_COLOUR, shape: "cross" },
];

function stars(count) {
  const label = `${count} of 5 stars`;
  return element("span", { class: "stars", role: "img", "aria-label": label, title: label }, "★".repeat(count) + "☆".repeat(5 - count));
}

const riskName = (score) => (score.category ? `${score.risk} (${score.category})` : score.risk);
const fitKeys = ({ risk, cause, category }) => ({ risk, cause, category });
const pairName = (score) => `${riskName(score)} and ${score.cause}`;

async function evidenceSection(_view, controls) {
  if (!results.scores.length) return null;
  const options = results.scores.map((score) => ({ value: JSON.stringify([score.risk, score.cause, score.category].filter(Boolean)), label: pairName(score), score }));
  const { score } = controls.pick("pair", "Risk and cause", options, options.find((option) => option.score.risk_type === "continuous"));
  const [curve, studies] = await Promise.all(["curves", "studies"].map((dataset) => rowsOf(dataset, score.risk, score.cause, score.category)));
  const common = {
    subtitle: `${pairName(score)}; the same for all places and years`,
    isSimulated: namesSimulated([score, ...studies]),
    warnings: warningsOn("evidence"),
  };
  return [
    element("div", { class: "pair" }, effectFigure(score, curve, studies, common), funnelFigure(score, studies, common)),
    scoresFigure(),
  ];
}

function effectFigure(score, curve, studies, common) {
  const isCurve = score.risk_type === "continuous";
  return figure({
    ...common,
    id: "curve-chart",
    title: isCurve ? "Risk curve" : "Relative risk",
    badge: stars(score.stars),
    key: [
      { label: "Mean", colour: BLUE, shape: "line" },
      { label: "BPRF", colour: ORANGE, shape: "dashes" },
      { label: "95% interval of the mean", colour: NARROW_BAND },
      { label: "With heterogeneity", colour: WIDE_BAND },
      ...STUDY_KEY,
    ],
    body: isCurve ? curveChart(score, curve, studies) : forestChart(curve[0], studies),
    notes: [
      "The burden of proof risk function (BPRF) is the effect closest to none that the studies support.",
      isCurve
        ? "A result is drawn at the middle of its exposures, and relative to the curve at the middle of its reference group's."
        : `The mean is ${estimate(curve[0], "rr", amount)} and the BPRF ${amount(curve[0].bprf)}. A study's line spans ${Z_95} standard errors each way.`,
      !score.is_attributed && "This fit is not used in the attributable burden.",
    ],
    numbers: () => table(present([
      isCurve && { title: `Exposure (${score.unit ?? "unit not stated"})`, text: (point) => amount(point.level) },
      { title: "Relative risk, with heterogeneity", text: (point) => estimate(point, "rr", amount) },
      { title: "Interval of the mean", text: (point) => `${amount(point.rr_no_heterogeneity_lower)} to ${amount(point.rr_no_heterogeneity_upper)}` },
      { title: "BPRF", text: (point) => amount(point.bprf) },
    ]), curve),
    records: () => curve.map((point) => ({ ...fitKeys(score), unit: score.unit, ...point })),
  });
}

function funnelFigure(score, studies, common) {
  return figure({
    ...common,
    id: "funnel-chart",
    title: "Funnel plot",
    key: [{ label: "Where 95% should fall", colour: WIDE_BAND }, ...STUDY_KEY],
    body: funnelChart(studies),
    notes: [
      "A lopsided funnel can mean that small studies were published selectively. Nothing is corrected for that.",
      score.has_publication_bias && "This fit is flagged for publication bias.",
      score.egger_p !== null && `Egger's test gives p ${score.egger_p < 0.001 ? "< 0.001" : `= ${amount(score.egger_p)}`}.`,
    ],
    numbers: () => table(present([
      { title: "Study", text: (study) => study.study_id },
      score.risk_type === "continuous" && [
        { title: "Exposure", text: (study) => exposures(study, "alt") },
        { title: "Reference", text: (study) => exposures(study, "ref") },
      ],
      { title: "ln RR", text: (study) => amount(study.ln_rr) },
      { title: "Standard error", text: (study) => amount(study.ln_rr_se) },
      { title: "Residual", text: (study) => amount(study.residual) },
      { title: "Its SD", text: (study) => amount(study.residual_sd) },
      { title: "Trimmed", text: (study) => (study.is_trimmed ? "yes" : "no") },
    ]), [...studies].sort((one, other) => byName(one.study_id, other.study_id))),
    records: () => studies.map((study) => ({ ...fitKeys(score), ...study })),
  });
}

function scoresFigure() {
  return figure({
    id: "scores-table",
    title: "Strength of the evidence",
    subtitle: "Every risk and cause that was fitted to studies; the same for all places and years",
    isSimulated: namesSimulated(results.scores),
    warnings: warningsOn("evidence"),
    body: cardTable([
      { title: "Risk", text: riskName },
      { title: "Cause", text: (score) => score.cause, isText: true },
      { title: "Rating", text: (score) => stars(score.stars) },
      { title: "Risk-outcome score", text: (score) => (score.ros === null ? "none" : amount(score.ros)) },
      { title: "Studies", text: (score) => whole(score.study_count) },
      { title: "Results trimmed", text: (score) => `${whole(score.trimmed_count)} of ${whole(score.row_count)}` },
      { title: "Used in attribution", text: (score) => (score.is_attributed ? "yes" : "no") },
    ], results.scores),
    notes: "Stars rate the BPRF: one means that there may be no effect, and five a very strong one. With none, the effect is not significant.",
    records: () => results.scores,
  });
}
