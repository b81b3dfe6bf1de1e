// Life expectancy, what it would gain, and the probability of dying between 30 and 70.

const SEX_ORDER = ["both", "female", "male"];
const YEARS_OF_LIFE = { format: amount, column: "life_expectancy", axis: "Years of life that are left" };

const atAge = (age) => (age === 0 ? "at birth" : `at age ${shortest(age)}`);
const sexesIn = (rows) => SEX_ORDER.filter((sex) => rows.some((row) => row.sex === sex));

async function lifeSection(view, controls) {
  const { location, year } = view;
  const [lives, gains, premature] = await Promise.all([
    rowsOf("life", location, year, "deaths"), rowsOf("gains", location, year), rowsOf("premature", location, year),
  ]);
  if (!lives.length && !gains.length && !premature.length) return null;
  const sexes = sexesIn([...gains, ...premature]);
  const sex = controls.pick("life-sex", "Sex", namedOptions(sexes, (name) => capitalised(sexName(name))))?.value;
  const ofSex = (rows) => rows.filter((row) => row.sex === sex);
  const common = {
    isSimulated: isSimulatedPlace(location) || namesSimulated([...gains, ...premature]),
    warnings: warningsOn("life", [location]),
  };
  return [
    lives.length > 0 && expectancyFigure(view, lives, common),
    ofSex(gains).length > 0 && gainFigure(view, ofSex(gains), controls, common),
    ofSex(premature).length > 0 && (await prematureFigure(view, ofSex(premature), controls, common)),
  ];
}

function expectancyFigure(view, rows, common) {
  const find = lookup(rows, "sex", "age_start");
  const ages = distinct(rows, "age_start").sort((one, other) => one - other);
  const bars = sexesIn(rows).map((sex) => ({ name: capitalised(sexName(sex)), sex, row: find(sex, ages[0]) }));
  return figure({
    ...common,
    warnings: warningsOn("expectancy", [view.location]),
    id: "life-chart",
    title: `Life expectancy ${atAge(ages[0])}`,
    subtitle: view.title,
    body: barChart(bars, YEARS_OF_LIFE),
    notes: [
      "It describes people who meet this year's death rates all their lives.",
      intervalNote(bars.map((bar) => bar.row), "life_expectancy"),
      "Chance in the number of deaths is in no interval: the CSV has its standard error.",
      results.omissions.gains,
    ],
    numbers: () => table([
      { title: "Age", text: shortest },
      ...bars.map(({ name, sex }) => ({ title: name, text: (age) => estimate(find(sex, age), "life_expectancy", amount) })),
    ], ages),
    records: () => rows.map((row) => ({ location: view.location, year: view.year, ...row })),
  });
}

// All risks together, and then each single risk, greatest effect first.
function riskBars(rows, effectOf) {
  const find = lookup(rows, "risk");
  const singles = risks.outline(distinct(rows, "risk")).filter((entry) => !entry.isGroup).map(({ name }) => name);
  const bars = singles.sort(descending((name) => effectOf(find(name)))).map((name) => ({ name, row: find(name) }));
  return present([singles.length > 1 && find(ALL_RISKS) && { name: "All risks together", row: find(ALL_RISKS), isChosen: true }, bars]);
}

function gainFigure(view, rows, controls, common) {
  const policies = rows.filter((row) => row.scenario !== null).sort((one, other) => other.gain - one.gain);
  const removals = riskBars(rows.filter((row) => row.scenario === null), (row) => row.gain);
  const kinds = present([
    removals.length > 0 && { value: "risks", label: "Without each risk", bars: removals, caveat: "Risks overlap, so the gains must not be added." },
    policies.some((row) => row.gain !== 0) && {
      value: "scenarios",
      label: "Under each scenario",
      bars: policies.map((row) => ({ name: row.scenario, row })),
      caveat: "Each is the gain once the whole effect has come. Scenarios are alternatives, and must not be added.",
    },
  ]);
  if (!kinds.length) return null;
  const { label, bars, caveat } = controls.pick("gain", "Gain", kinds);
  const metric = { column: "gain", format: amount, axis: "Years gained" };
  return figure({
    ...common,
    id: "gain-chart",
    title: `Gain in life expectancy ${atAge(rows[0].age_start)}, ${label.toLowerCase()}`,
    subtitle: `${view.title}; ${sexName(rows[0].sex)}`,
    body: barChart(largest(bars, (bar) => bar.row.gain), metric),
    notes: [
      caveat,
      "Those who are saved are taken to be as healthy as others of their age.",
      intervalNote(bars.map((bar) => bar.row), "gain"),
      shorteningNote(bars),
    ],
    numbers: () => table([{ title: label, text: (bar) => bar.name }, ...metricColumns([metric], (bar) => bar.row)], bars),
    records: () => bars.map(({ row }) => ({ location: view.location, year: view.year, ...row })),
  });
}

async function prematureFigure(view, all, controls, common) {
  const names = distinct(all, "cause");
  const groups = names.filter((name) => results.groups.cause.includes(name));
  const options = [
    ...outlineOptions(causes.outline(names.filter((name) => !groups.includes(name)))),
    ...namedOptions(groups, (name) => `${name} (group)`),
  ];
  const cause = controls.pick("premature-cause", "Early death from", options).value;
  const rows = all.filter((row) => row.cause === cause);
  const removals = riskBars(rows.filter((row) => row.risk !== null), (row) => -row.probability_without_risk);
  const bars = [
    { name: "As it is", row: asValue(rows[0], "probability"), isChosen: true },
    ...removals.map(({ name, row }) => ({ name: `Without ${name.replace(/^All risks together$/, "any assessed risk")}`, row: asValue(row, "probability_without_risk") })),
  ];
  const metric = { column: "value", format: percent, axis: "Probability that a person of 30 dies of it before 70" };
  return figure({
    ...common,
    id: "premature-chart",
    title: "Death between 30 and 70",
    subtitle: `${view.title}; ${(await causeScope({ key: [view.location, view.year, "deaths"] })).describe(cause)}; ${sexName(rows[0].sex)}`,
    body: barChart(bars.slice(0, MOST_BARS), metric),
    notes: [
      "It assumes that nobody dies of anything else, so causes must not be added.",
      intervalNote(bars.map((bar) => bar.row), "value"),
      bars.length > MOST_BARS && "The table has every risk.",
      results.omissions.premature,
    ],
    numbers: () => table([{ title: "Case", text: (bar) => bar.name }, ...metricColumns([metric], (bar) => bar.row)], bars),
    records: () => (removals.length ? removals.map(({ row }) => row) : rows).map((row) => ({ location: view.location, year: view.year, ...row })),
  });
}
