// Estimates from surveys over time, with their forecasts and targets.

const TRAIT_UNITS = new Map([
  ["haemoglobin", "g/L"], ["birthweight", "g"], ["gestation", "weeks"],
  ["haz", "z-score"], ["whz", "z-score"], ["waz", "z-score"],
]);
const TARGET_SHAPES = [["diamond", "diamond"], ["square", "block"], ["triangle-up", "triangle"], ["circle", "dot"]];
const TARGET_COLOURS = [ORANGE, "#009e73", "#7b3f8c", INK, "#cc79a7"];
const TREND_HEIGHT = 380;
const BORROWED = "Where there is no survey, progress towards a target is borrowed from covariates and other places.";
const OUTLOOK_NOTE = "The outlook is uncertain where the probability lies between 25% and 75%, and only probable until it passes 5% or 95%.";

const seriesKey = (row) => JSON.stringify([row.indicator, row.sex, row.age]);

// Only a name in the style of the built-in ones is turned into words.
function indicatorName(name) {
  if (!/^[a-z]+(_[a-z]+)*$/.test(name)) return name;
  return capitalised(name.replaceAll("_", " ").replace(/\b(sd|haz|whz|waz|iotf)\b/g, (word) => word.toUpperCase()));
}

// The marts give ages in years, in which the first day is 0.00274.
function peopleName({ sex, age }) {
  const ages = new Map([["0 to <0.00274", "at birth"], ["0 to <0.5", "under 6 months"], [ALL_AGES, "all ages"]]);
  return `${sexName(sex)}, ${ages.get(age) ?? `ages ${age}`}`;
}

function scaleOf(indicator) {
  if (results.prevalences.includes(indicator)) return { format: percent, axis: "Prevalence", rangemode: "tozero" };
  const unit = TRAIT_UNITS.get(indicator.match(/^(?:mean|sd)_(.*)$/)?.[1]);
  return { format: amount, axis: unit ? `${indicatorName(indicator)} (${unit})` : "Estimate, in the unit of the surveys", rangemode: "normal" };
}

async function trendsSection(view, controls) {
  const [all, targets] = await Promise.all(["trends", "targets"].map((dataset) => rowsOf(dataset, view.location)));
  const series = [...new Map(all.filter((row) => row.kind === "estimate").map((row) => [seriesKey(row), row]))];
  if (!series.length) return null;
  const withTargets = new Set(targets.map(seriesKey));
  const options = series
    .map(([value, row]) => ({ value, row, label: `${indicatorName(row.indicator)}: ${peopleName(row)}` }))
    .sort((one, other) => withTargets.has(other.value) - withTargets.has(one.value) || byName(one.label, other.label));
  const { value: key, row: subject } = controls.pick("indicator", "Indicator", options);
  const rows = all.filter((row) => seriesKey(row) === key);
  const goals = targets.filter((target) => seriesKey(target) === key && target.goal_prevalence !== null);
  // The first is shown unless another is chosen, and a study's set yields to those that were adopted.
  const isStudy = (target) => target.target_set === "GBD 2021";
  const sets = distinct([...targets].sort((one, other) => isStudy(one) - isStudy(other) || other.target_year - one.target_year), "target_set");
  const set = controls.pick("targets", "Targets", sets.map((value) => ({ value, label: value })))?.value;
  return [
    trendFigure(view, subject, rows, goals),
    targets.length > 0 && targetsFigure(view, targets.filter((target) => target.target_set === set)),
  ];
}

function trendFigure(view, subject, rows, goals) {
  const scale = scaleOf(subject.indicator);
  const [estimates, forecasts, surveys] = ["estimate", "forecast", "survey"].map((kind) => rows.filter((row) => row.kind === kind));
  const sets = distinct(goals, "target_set").map((name, index) => ({
    name,
    shape: TARGET_SHAPES[index % TARGET_SHAPES.length],
    colour: TARGET_COLOURS[index % TARGET_COLOURS.length],
    goals: goals.filter((goal) => goal.target_set === name),
  }));
  // The forecast begins with the last estimate, which joins the two lines.
  const listed = [...estimates, ...forecasts.filter((row) => row.year > estimates.at(-1).year), ...surveys];
  return figure({
    id: "trend-chart",
    title: indicatorName(subject.indicator),
    subtitle: `${view.location}, ${yearSpan(distinct(listed, "year"))}; ${peopleName(subject)}`,
    isSimulated: isSimulatedPlace(view.location) || namesSimulated([...rows, ...goals]),
    warnings: warningsOn("trends", [view.location]),
    key: present([
      { label: "Estimate", colour: BLUE, shape: "line" },
      forecasts.length > 0 && { label: "Forecast", colour: BLUE, shape: "dashes" },
      surveys.length > 0 && { label: "Survey", colour: STUDY_COLOUR, shape: "dot" },
      sets.map(({ name, colour, shape }) => ({ label: `Target: ${name}`, colour, shape: shape[1] })),
    ]),
    body: trendChart(estimates, forecasts, surveys, sets, scale),
    notes: [
      intervalNote(estimates, "value"),
      surveys.length > 0
        ? "Points are the surveys of exactly these ages and this sex that the model used, in the standard definition."
        : "No survey of exactly this place, these ages and this sex was used. The estimate is modelled from others.",
      goals.length > 0 && surveyGap(goals[0]) && `${surveyGap(goals[0])}. ${BORROWED}`,
      goals.some((goal) => goal.basis === "count") && "A target for a number of people is drawn as a prevalence in the population of its year.",
    ],
    numbers: () => table([
      { title: "Year", text: (row) => String(row.year) },
      { title: "Kind", text: (row) => present([capitalised(row.kind), row.survey]).join(": "), isText: true },
      { title: scale.axis, text: (row) => estimate(row, "value", scale.format) },
    ], listed),
    records: () => [...listed, ...goals.map(goalRecord)].map((row) => ({ location: view.location, ...row })),
  });
}

function goalRecord({ indicator, sex, age, target_year: year, goal_prevalence: value, target_set }) {
  return { indicator, sex, age, kind: "target", year, value, target_set };
}

function trendChart(estimates, forecasts, surveys, sets, scale) {
  const points = (rows) => [rows.map((row) => row.year), rows.map((row) => row.value)];
  const describe = (row) => [`${capitalised(row.kind)}, ${row.year}`, row.survey, estimate(row, "value", scale.format)];
  const years = [...estimates, ...forecasts].map((row) => row.year);
  const targets = sets.map(({ name, colour, shape, goals }) => ({
    type: "scatter", mode: "markers", name: plain(`target ${name}`),
    x: goals.map((goal) => goal.target_year),
    y: goals.map((goal) => goal.goal_prevalence),
    // Open shapes, because two sets often have the same goal.
    marker: { symbol: `${shape[0]}-open`, size: 12, color: colour, line: { width: 2 } },
    cliponaxis: false,
    ...hovering(goals, (goal) => [name, goalText(goal), surveyGap(goal)]),
  }));
  // One year has no line or band to draw.
  const single = estimates.length === 1 && { mode: "markers", marker: { color: BLUE, size: 9 } };
  const spans = estimates.length === 1 ? estimates.filter((row) => hasInterval(row, "value")) : [];
  return plot(scale.axis, (width) => ({
    data: [
      band(estimates, "year", "value", NARROW_BAND),
      band(forecasts, "year", "value", WIDE_BAND),
      ...spans.map((row) => line([row.year, row.year], [row.value_lower, row.value_upper], { color: BLUE, width: 2 })),
      line(...points(forecasts), { color: BLUE, width: 2, dash: "dash" }, { name: "forecast", ...hovering(forecasts, describe) }),
      line(...points(estimates), { color: BLUE, width: 2.5 }, { name: "estimate", ...hovering(estimates, describe), ...single }),
      line(...points(surveys), {}, { name: "surveys", mode: "markers", marker: { color: STUDY_COLOUR, size: 7 }, ...hovering(surveys, describe) }),
      ...targets,
    ],
    layout: {
      height: TREND_HEIGHT,
      xaxis: yearAxis(years, width),
      yaxis: axis(scale.axis, TREND_HEIGHT - 60, { rangemode: scale.rangemode, ...ticksOf(scale) }),
    },
  }));
}

const targetFormat = (target) => (target.basis === "count" ? amount : percent);

function goalText(target) {
  if (target.goal === null) return NO_ESTIMATE;
  const people = target.basis === "count" ? " people" : "";
  return `${target.direction === "at_most" ? "at most" : "at least"} ${targetFormat(target)(target.goal)}${people} by ${target.target_year}`;
}

// A warehouse of an earlier release does not say, and so gets no mark.
function surveyGap({ has_survey: hasSurvey, unsurveyed_places: places, surveyed_share: share }) {
  if (!places) return null;
  if (!hasSurvey) return "No survey";
  return `No survey in ${counted(places, "place")}${share === null ? "" : `, with ${percent(1 - share)} of the people`}`;
}

function outlook({ is_on_track: isOnTrack, probability, target_year: due, latest_year: latest }) {
  if (isOnTrack === null) return NO_ESTIMATE;
  const agreement = probability === null ? 1 : isOnTrack ? probability : 1 - probability;
  if (agreement < 0.75) return element("span", { class: "unsure" }, "Uncertain");
  const words = (due <= latest ? ["met", "missed"] : ["on track", "off track"])[isOnTrack ? 0 : 1];
  return element("span", { class: isOnTrack ? "met" : "unmet" }, agreement < 0.95 ? `Probably ${words}` : capitalised(words));
}

function targetsFigure(view, targets) {
  const inYear = (column) => (target) =>
    target[column] === null ? NO_ESTIMATE : `${targetFormat(target)(target[column])} in ${target[`${column}_year`]}`;
  return figure({
    id: "targets-table",
    title: "Progress towards targets",
    subtitle: `${view.location}; ${targets[0].target_set}`,
    isSimulated: isSimulatedPlace(view.location) || namesSimulated(targets),
    warnings: warningsOn("trends", [view.location]),
    body: cardTable(present([
      { title: "Indicator", text: (target) => [indicatorName(target.indicator), element("small", {}, peopleName(target))] },
      { title: "Outlook", text: (target) => present([outlook(target), surveyGap(target) && element("small", {}, surveyGap(target))]) },
      results.build.draws > 0 && { title: "Probability that it is met", text: (target) => orMissing(target.probability, percent) },
      { title: "Baseline", text: inYear("baseline") },
      { title: "Latest", text: inYear("latest") },
      { title: "Goal", text: goalText },
      { title: "Expected when due", text: (target) => estimate(target, "forecast", targetFormat(target)) },
    ]), targets),
    notes: [intervalNote(targets, "forecast"), results.build.draws > 0 ? OUTLOOK_NOTE : "The outlook follows the central forecast.", targets.some(surveyGap) && BORROWED],
    records: () => targets.map((target) => ({ location: view.location, ...target })),
  });
}
