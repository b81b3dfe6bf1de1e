// A policy followed year by year, and whether it is worth its cost.

const PROJECTION_HEIGHT = 360;
// More bands than this hide one another.
const MOST_BANDS = 3;
const FOLLOWED = new Map([
  ["life_years_gained", "Life-years gained"],
  ["deaths_averted", "Deaths averted"],
  ["dalys_averted", "DALYs averted"],
  ["ylds_averted", "YLDs averted"],
]);
const FOLLOWED_NOTES = new Map([
  ["deaths_averted", "Deaths averted fall with time, because those who are saved die later."],
  ["dalys_averted", "A year counts when it is lived, so these begin below the long-run effect."],
  ["ylds_averted", "The added years have their own illness, so this can be negative."],
]);

async function projectionSection(view, controls) {
  const [rows, values] = await Promise.all(["projection", "value"].map((dataset) => rowsOf(dataset, view.location)));
  if (!rows.length && !values.length) return null;
  const common = {
    isSimulated: await isSimulatedView(view, [...rows, ...values]),
    warnings: warningsOn("projection", [view.location]),
  };
  return [rows.length > 0 && projectionFigure(view, rows, controls, common), values.length > 0 && valueFigure(view, values, common)];
}

function projectionFigure(view, all, controls, common) {
  const names = distinct(all, "scenario").sort(byName);
  const fitsOneChart = names.length > 1 && names.length <= SERIES_COLOURS.length;
  const scenario = controls.pick("policy", "Scenario", present([fitsOneChart && { value: "", label: "All" }, namedOptions(names)])).value;
  const known = [...FOLLOWED.keys()].filter((column) => all.some((row) => row[column] !== null));
  const quantity = controls.pick("followed", "Show", namedOptions(known, (column) => FOLLOWED.get(column)));
  const sum = controls.pick("sum", "As", [{ value: "yearly", label: "In each year" }, { value: "cumulative", label: "In all so far" }]);
  const column = sum.value === "cumulative" ? `cumulative_${quantity.value}` : quantity.value;
  const metric = { column, format: amount, axis: `${quantity.label} ${sum.label.toLowerCase()}` };
  const series = names
    .map((name, index) => ({ name, colour: SERIES_COLOURS[index] ?? BLUE, rows: all.filter((row) => row.scenario === name) }))
    .filter(({ name }) => !scenario || name === scenario);
  const rows = series.flatMap((each) => each.rows);
  const years = distinct(rows, "year").sort((one, other) => one - other);
  const find = lookup(rows, "scenario", "year");
  return figure({
    ...common,
    id: "projection-chart",
    title: metric.axis,
    subtitle: `${view.location}, ${yearSpan(years)}; both sexes, all ages`,
    key: series.map(({ name, colour }) => ({ label: name, colour, shape: "line" })),
    body: projectionChart(series, years, metric),
    notes: [
      FOLLOWED_NOTES.get(quantity.value),
      `Rates and exposure stay those of ${distinct(rows, "base_year").map((year) => year ?? "the inputs").join(" or ")}, and nothing is discounted.`,
      series.length > 1 && "Scenarios are alternatives, and must not be added.",
      series.length > MOST_BANDS ? "Choose one scenario to see its interval." : intervalNote(rows.filter((row) => row[column] !== 0), column),
      rows.some((row) => hasInterval(row, column)) && "Intervals hold the uncertainty of the inputs, and none about the future.",
    ],
    numbers: () => table([
      { title: "Year", text: String },
      ...series.map(({ name }) => ({ title: name, text: (year) => estimate(find(name, year), column, amount) })),
    ], years),
    records: () => rows.map((row) => ({ location: view.location, ...row })),
  });
}

function projectionChart(series, years, { column, axis: title }) {
  const describe = (row) => [row.scenario, `${row.year}: ${estimate(row, column, amount)}`];
  const bands = series.length > MOST_BANDS ? [] : series;
  return plot(title, (width) => ({
    data: [
      ...bands.map(({ name, rows, colour }) => ({ ...band(rows, "year", column, `${colour}2b`), name: plain(`${name} interval`) })),
      ...series.map(({ name, rows, colour }) =>
        line(rows.map((row) => row.year), rows.map((row) => row[column]), { color: colour, width: 2.5 }, {
          name: plain(name),
          mode: rows.length > 1 ? "lines" : "markers",
          ...hovering(rows, describe),
        })),
    ],
    layout: {
      height: PROJECTION_HEIGHT,
      xaxis: { ...yearAxis(years, width), range: [years[0] - 0.2, years.at(-1) + 0.2] },
      yaxis: axis(title, PROJECTION_HEIGHT - 70, { rangemode: "tozero" }),
    },
  }));
}

// Where a policy saves money or gains no health, a lower ratio is not a better one.
function costPerDaly(row) {
  if (row.cost_per_daly === null) return row.verdict ? "no ratio" : "no costs given";
  if (row.cost_per_daly_lower === null || row.cost_per_daly_upper !== null) return estimate(row, "cost_per_daly", amount);
  return `${amount(row.cost_per_daly)} (from ${amount(row.cost_per_daly_lower)}, with no upper bound)`;
}

function valueFigure(view, rows, common) {
  const has = (column) => rows.some((row) => row[column] !== null);
  const quantity = (title, column) =>
    has(column) && { title, text: (row) => (row[column] === null ? "not given" : estimate(row, column, amount)) };
  const [{ discount_rate: rate, cost_per_daly_threshold: threshold }] = rows;
  const policy = (row) => [row.scenario, element("small", {}, present([yearSpan([row.start_year, row.end_year]), row.verdict]).join("; "))];
  return figure({
    ...common,
    id: "value-table",
    title: "What each policy costs and gains",
    subtitle: `${view.location}; discounted at ${percent(rate)} a year, to each policy's first year`,
    body: cardTable(present([
      { title: "Scenario", text: policy },
      quantity("DALYs averted", "dalys_averted"),
      quantity("Net cost", "net_cost"),
      has("net_cost") && { title: "Cost per DALY", text: costPerDaly },
      quantity("Net benefit", "net_benefit"),
      has("probability_cost_effective") && {
        title: `Probability that it is worth its cost, at ${amount(threshold)} a DALY`,
        text: (row) => orMissing(row.probability_cost_effective, percent),
      },
    ]), rows),
    notes: [
      has("net_cost") ? "Money is in the currency of the inputs. Net cost is the policy's cost less what it saves." : "No costs are given for this place.",
      has("net_benefit") && "Net benefit is what the health is held to be worth, less the net cost.",
      intervalNote(rows.filter((row) => row.dalys_averted !== 0), "dalys_averted"),
    ],
    numbers: () => table(present([
      { title: "Scenario", text: (row) => row.scenario },
      quantity("Cost", "cost"),
      quantity("Savings", "savings"),
      quantity("Worth of the health", "valuation"),
      quantity("DALYs averted, not discounted", "undiscounted_dalys_averted"),
    ]), rows),
    records: () => rows.map((row) => ({ location: view.location, ...row })),
  });
}
