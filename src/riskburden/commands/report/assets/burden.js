// The burden itself, where it was estimated from raw counts.

async function burdenSection(view, controls) {
  const rows = await rowsOf("burden", ...view.key);
  if (!rows.length) return null;
  const find = lookup(rows, "cause", "age");
  const metrics = metricOptions(rows, ["burden", null, "burden_rate"], capitalised(view.unit));
  const metric = controls.pick("burden-metric", "Show as", metrics);
  const order = descending((cause) => find(cause, metric.age)?.[metric.column]);
  const outline = causes.outline(distinct(rows, "cause"), order);
  const bars = controls.pick("burden-causes", "Causes", peerOptions(outline, "Most detailed causes")).members
    .map((entry) => ({ ...entry, row: find(entry.name, metric.age) }))
    .sort((one, other) => order(one.name, other.name));
  const shown = bars.map((bar) => bar.row);
  return figure({
    id: "burden-chart",
    title: `${capitalised(view.unit)} by cause, whether or not attributable`,
    subtitle: `${view.title}; ${peopleOf(metric, shown)}`,
    isSimulated: await isSimulatedView(view, rows),
    warnings: warningsOn("burden", [view.location]),
    body: barChart(largest(bars, (bar) => bar.row?.[metric.column]), metric),
    notes: [
      intervalNote(shown, metric.column),
      shorteningNote(bars),
      remainderNote(bars.map(({ name }) => name)),
      results.omissions.burden,
    ],
    numbers: () => [
      table([{ title: "Cause", text: (entry) => entry.name }, ...metricColumns(metrics, (entry, age) => find(entry.name, age))], outline, outlineRow),
      note("A cause in bold includes those under it."),
    ],
    records: () => bars.map(({ name, row }) => ({ ...keysOf(view), cause: name, ...row })),
  });
}
