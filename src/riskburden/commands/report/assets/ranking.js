// The ranking of risks, under the figures for all risks together.

const NEGATIVE_NOTE = "A negative value means that present exposure is safer than the reference.";

async function rankingSection(view, controls) {
  const all = await rowsOf("attributed", ...view.key);
  const estimated = all.filter((row) => row.attributable !== null);
  if (!estimated.length) return null;
  const scope = await causeScope(view);
  const cause = controls.pick("cause", "Cause", ...causeChoice(estimated, scope)).value;
  const rows = all.filter((row) => row.cause === cause);
  const find = lookup(rows, "risk", "age");
  const metrics = attributableMetrics(rows, view);
  const metric = controls.pick("metric", "Show as", metrics);
  const order = descending((risk) => find(risk, metric.age)?.[metric.column]);
  const assessed = risks.outline(distinct(rows.filter((row) => row.attributable !== null), "risk"));
  const peers = controls.pick("risks", "Risks", peerOptions(assessed, "Single risks")).members;
  const bars = [...peers]
    .sort((one, other) => order(one.name, other.name))
    .map((entry) => ({ ...entry, row: find(entry.name, metric.age), detail: coverageText(find(entry.name, ALL_AGES), view) }));
  const shown = bars.map((bar) => bar.row);
  return figure({
    id: "ranking-chart",
    title: `${capitalised(view.unit)} attributable to each risk`,
    subtitle: `${view.title}; ${scope.describe(cause)}; ${peopleOf(metric, shown)}`,
    isSimulated: await isSimulatedView(view, rows),
    warnings: warningsOn("ranking", [view.location]),
    body: element("div", { class: "beside" },
      barChart(largest(bars, (bar) => bar.row?.[metric.column]), metric),
      jointFigures(find(ALL_RISKS, ALL_AGES), view),
    ),
    notes: [
      "Each bar is what would not occur if that risk alone were at its safest level. Risks overlap, so the bars must not be added.",
      intervalNote(shown, metric.column),
      shown.some((row) => row?.[metric.column] < 0) && NEGATIVE_NOTE,
      shorteningNote(bars),
      results.omissions.attributed,
    ],
    numbers: () => rankingTable(rows, metrics, order),
    records: () => bars.map(({ name, row }) => ({ ...keysOf(view), risk: name, cause, ...row })),
  });
}

function attributableMetrics(rows, { unit }) {
  return metricOptions(rows, ["attributable", "paf", "attributable_rate"], `Attributable ${unit}`, `Attributable share of ${unit} (PAF)`);
}

function coverageText(row, view) {
  return row?.burden_covered < 1 && `Assessed for ${percent(row.burden_covered)} of the ${view.unit}`;
}

function jointFigures(row, view) {
  if (!row) return null;
  const entry = (column, format, label) => {
    const [central, lower, upper] = hasInterval(row, column) ? boundTexts(row, column, format) : [orMissing(row[column], format)];
    return element("p", { "data-column": column }, element("strong", {}, central), lower && element("small", {}, ` (${lower} to ${upper})`), element("span", {}, label));
  };
  return element("aside", { id: "joint" },
    element("h4", {}, "All assessed risks together"),
    entry("attributable", amount, `attributable ${view.unit}`),
    entry("paf", percent, `of ${amount(row.burden)} ${view.unit}`),
    row.burden_covered < 1 && note(
      `Risks were assessed for ${percent(row.burden_covered)} of these ${view.unit}. Nothing is attributed in the rest.`,
    ),
  );
}

function rankingTable(rows, metrics, order) {
  const find = lookup(rows, "risk", "age");
  const crude = (entry) => find(entry.name, ALL_AGES);
  const hasConservative = rows.some((row) => row.attributable_conservative !== null);
  const columns = present([
    { title: "Risk", text: (entry) => entry.name },
    metricColumns(metrics, (entry, age) => find(entry.name, age)),
    { title: "Burden assessed", text: (entry) => orMissing(crude(entry)?.burden_covered, percent) },
    hasConservative && {
      title: "Conservative number",
      text: (entry) => orMissing(crude(entry)?.attributable_conservative, amount),
    },
  ]);
  return [
    table(columns, risks.outline(distinct(rows, "risk"), order), outlineRow),
    note(
      "A group, in bold, is the joint effect of the risks under it and not their sum.",
      "Burden assessed is the share that lies in the causes, ages and places for which the risk has an estimate.",
      hasConservative && "The conservative number uses the burden of proof risk function, and counts only effects that were fitted to studies.",
    ),
  ];
}
