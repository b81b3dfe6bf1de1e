// The risk curve, the forest plot and the funnel plot of one risk and cause.

const Z_95 = 1.96;
const EVIDENCE_HEIGHT = 380;
const WIDE_BAND = "rgba(31, 95, 153, 0.14)";
const NARROW_BAND = "rgba(31, 95, 153, 0.32)";
const STUDY_COLOUR = "#4a5560";
const BPRF_LINE = { color: ORANGE, width: 2, dash: "dash" };

const exposures = (study, group) => `${shortest(study[`${group}_risk_lower`])} to ${shortest(study[`${group}_risk_upper`])}`;
const midpoint = (study, group) => (study[`${group}_risk_lower`] + study[`${group}_risk_upper`]) / 2;

function studyLines(study) {
  return [
    study.study_id,
    study.alt_risk_lower !== null && `${exposures(study, "alt")} against ${exposures(study, "ref")}`,
    `Reported ln RR ${amount(study.ln_rr)}, standard error ${amount(study.ln_rr_se)}`,
    study.is_trimmed && "Trimmed as an outlier",
  ];
}

function studyMarkers(studies, x, y) {
  return {
    type: "scatter", mode: "markers", name: "studies",
    x: studies.map(x),
    y: studies.map(y),
    marker: {
      symbol: studies.map((study) => (study.is_trimmed ? "x-thin" : "circle")),
      size: 7, color: STUDY_COLOUR, opacity: 0.75,
      line: { color: STUDY_COLOUR, width: studies.map((study) => (study.is_trimmed ? 1.5 : 0)) },
    },
    ...hovering(studies, studyLines),
  };
}

// Plotly labels a log axis's minor ticks by their first digit, so that 0.5 reads as 5.
function ratioAxis(title, width) {
  return axis(title, width, { type: "log", minorloglabels: "complete" });
}

function heightOfCurve(curve, level) {
  const next = curve.findIndex((point) => point.level >= level);
  if (next <= 0) return curve.at(next).rr;
  const [low, high] = [curve[next - 1], curve[next]];
  return low.rr + ((high.rr - low.rr) * (level - low.level)) / (high.level - low.level);
}

function curveChart(score, curve, studies) {
  const levels = curve.map((point) => point.level);
  const describe = (point) => [
    `Exposure ${amount(point.level)}`, `Relative risk ${estimate(point, "rr", amount)}`, `BPRF ${amount(point.bprf)}`,
  ];
  // Studies have different reference groups, so each starts from the curve at its own.
  const height = (study) => heightOfCurve(curve, midpoint(study, "ref")) * Math.exp(study.ln_rr);
  return plot("Risk curve", (width) => ({
    data: [
      band(curve, "level", "rr", WIDE_BAND),
      band(curve, "level", "rr_no_heterogeneity", NARROW_BAND),
      studyMarkers(studies, (study) => midpoint(study, "alt"), height),
      line(levels, curve.map((point) => point.bprf), BPRF_LINE, { name: "bprf" }),
      line(levels, curve.map((point) => point.rr), { color: BLUE, width: 2.5 }, { name: "rr", ...hovering(curve, describe) }),
    ],
    layout: {
      height: EVIDENCE_HEIGHT,
      xaxis: axis(`Exposure (${score.unit ?? "unit not stated"})`, width - 80, { zeroline: false }),
      yaxis: ratioAxis("Relative risk (log scale)", EVIDENCE_HEIGHT),
      shapes: [{ type: "line", xref: "paper", x0: 0, x1: 1, y0: 1, y1: 1, line: { color: GREY, width: 1 }, layer: "below" }],
    },
  }));
}

function forestChart(pooled, studies) {
  const ordered = [...studies].sort((one, other) => byName(one.study_id, other.study_id));
  const spans = ordered.map(({ ln_rr: centre, ln_rr_se: se }) => ({
    rr_lower: Math.exp(centre - Z_95 * se), rr_upper: Math.exp(centre + Z_95 * se),
  }));
  const edges = [-0.5, ordered.length - 0.5];
  const upright = (value, style, name) => line([value, value], edges, style, { name });
  const strip = (column, fillcolor) => {
    const [low, high] = [pooled[`${column}_lower`], pooled[`${column}_upper`]];
    return line([low, low, high, high], [...edges, edges[1], edges[0]], { width: 0 }, { fill: "toself", fillcolor });
  };
  return plot("Forest plot", (width) => {
    const title = "Relative risk (log scale)";
    const { layout } = rowLayout(ordered.map((study) => study.study_id), [], width, title);
    return {
      data: [
        strip("rr", WIDE_BAND),
        strip("rr_no_heterogeneity", NARROW_BAND),
        upright(1, { color: GREY, width: 1 }, "no effect"),
        upright(pooled.rr, { color: BLUE, width: 2.5 }, "rr"),
        upright(pooled.bprf, BPRF_LINE, "bprf"),
        intervalLines(spans, "rr", { color: STUDY_COLOUR, width: 1 }),
        studyMarkers(ordered, (study) => Math.exp(study.ln_rr), (_, index) => index),
      ],
      layout: { ...layout, xaxis: { ...ratioAxis(title, width), tickangle: 0, nticks: 6 } },
    };
  });
}

function funnelChart(studies) {
  const deepest = 1.08 * Math.max(...studies.map((study) => study.residual_sd));
  return plot("Funnel plot", (width) => ({
    data: [
      line([-Z_95 * deepest, 0, Z_95 * deepest], [deepest, 0, deepest], { width: 0 }, { fill: "toself", fillcolor: WIDE_BAND }),
      studyMarkers(studies, (study) => study.residual, (study) => study.residual_sd),
    ],
    layout: {
      height: EVIDENCE_HEIGHT,
      xaxis: axis("Residual (ln relative risk)", width - 80),
      yaxis: axis("Standard deviation of the residual", EVIDENCE_HEIGHT, { range: [deepest, 0], zeroline: false }),
    },
  }));
}
