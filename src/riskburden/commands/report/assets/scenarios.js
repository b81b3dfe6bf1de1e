// What each scenario would avert.

async function scenariosSection(view, controls) {
  const rows = await rowsOf("scenarios", ...view.key);
  if (!rows.length) return null;
  const find = lookup(rows, "scenario", "risk", "age");
  const metrics = metricOptions(rows, ["averted", "pif", "averted_rate"], `Averted ${view.unit}`, `Share of ${view.unit} averted (PIF)`);
  const metric = controls.pick("scenario-metric", "Show as", metrics);
  const names = distinct(rows, "scenario").sort(descending((name) => find(name, ALL_RISKS, metric.age)?.[metric.column]));
  const bars = names.map((name) => ({ name, row: find(name, ALL_RISKS, metric.age) }));
  const values = bars.map((bar) => bar.row?.[metric.column]);
  // The scenario's own name stands for its row of all risks.
  const lines = names.flatMap((scenario) =>
    risks.outline(distinct(rows.filter((row) => row.scenario === scenario), "risk")).map((entry) => ({ ...entry, scenario })),
  );
  return figure({
    id: "scenarios-chart",
    title: `${capitalised(view.unit)} that each scenario would avert`,
    subtitle: `${view.title}; ${(await causeScope(view)).describe(ALL_CAUSES)}; ${peopleOf(metric, bars.map((bar) => bar.row))}`,
    isSimulated: await isSimulatedView(view, rows),
    warnings: warningsOn("scenarios", [view.location]),
    body: barChart(largest(bars, (bar) => bar.row?.[metric.column]), metric),
    notes: [
      "Each is the long-run effect on this year's burden. Scenarios are alternatives, and must not be added.",
      intervalNote(bars.map((bar) => bar.row).filter((row) => row?.[metric.column] !== 0), metric.column),
      values.some((value) => value < 0) && "A negative value is burden that the scenario would add.",
      values.includes(0) && "A scenario at 0 changes no exposure that counts here.",
      shorteningNote(bars),
    ],
    numbers: () => table([
      { title: "Scenario, and the risks that it changes", text: (entry) => (entry.name === ALL_RISKS ? entry.scenario : entry.name) },
      ...metricColumns(metrics, (entry, age) => find(entry.scenario, entry.name, age)),
    ], lines, outlineRow),
    records: () => bars.map(({ name, row }) => ({ ...keysOf(view), scenario: name, ...row })),
  });
}
