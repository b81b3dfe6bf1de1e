// What the reader has chosen. It lives in the address, so that a link reopens it.

const VIEW_DATASETS = ["attributed", "shares", "ageSex", "fractions", "burden", "scenarios", "life"];

// For each location with results: its datasets, and its measures in each year.
const available = new Map();
for (const dataset of [...VIEW_DATASETS, "trends"]) {
  for (const [place, year, measure] of chunkKeys(dataset)) {
    if (!available.has(place)) available.set(place, { datasets: new Set(), years: new Map() });
    const { datasets, years } = available.get(place);
    datasets.add(dataset);
    if (measure !== undefined) years.set(year, (years.get(year) ?? new Set()).add(measure));
  }
}
// Groups of places come last, outside the hierarchy, since they overlap it.
const placeOutline = [
  ...locations.outline([...available.keys()].filter((name) => !isPlaceGroup(name))),
  ...results.groups.location.filter((name) => available.has(name)).map((name) => ({ name, depth: 0, isGroup: false })),
];

function choices() {
  return new URLSearchParams(window.location.hash.slice(1));
}

function remember(changes, method = "pushState") {
  const next = choices();
  for (const [name, value] of Object.entries(changes)) {
    if (value === undefined) next.delete(name);
    else next.set(name, value);
  }
  history[method](null, "", `#${next}`);
}

// A choice that has no results here gives way to the default, but stays in the address.
function chosen(name, options, fallback = options[0]) {
  const wanted = choices().get(name);
  return options.find((option) => String(option.value) === wanted) ?? fallback;
}

// The place with most kinds of result; of those, the widest. A fraction that is stated for every
// place and year says little, so results for a year count as one kind more.
function openingPlace() {
  const kinds = ({ name }) => {
    const { datasets, years } = available.get(name);
    return datasets.size + [...years.keys()].some((year) => year !== null);
  };
  const ranked = [...placeOutline].sort(
    (one, other) => kinds(other) - kinds(one) || one.depth - other.depth || other.isGroup - one.isGroup,
  );
  return ranked[0]?.name;
}

function measureOrder(one, other) {
  const usual = [...MEASURES.keys(), "mortality"];
  const rank = (measure) => (usual.includes(measure) ? usual.indexOf(measure) : usual.length);
  return rank(one) - rank(other) || byName(one, other);
}

function currentView() {
  const places = outlineOptions(placeOutline);
  const place = chosen("location", places, { value: openingPlace() }).value;
  const measuresByYear = available.get(place)?.years ?? new Map();
  const years = [...measuresByYear.keys()]
    .sort((one, other) => other - one)
    .map((value) => ({ value, label: capitalised(yearName(value)) }));
  const isAttributed = ({ value }) =>
    [...measuresByYear.get(value)].some((measure) => hasRows("attributed", place, value, measure));
  const year = chosen("year", years, years.find(isAttributed))?.value;
  const measures = [...(measuresByYear.get(year) ?? [])]
    .sort(measureOrder)
    .map((value) => ({ value, label: capitalised(measureName(value)) }));
  const measure = chosen("measure", measures, measures.find(({ value }) => hasRows("attributed", place, year, value)))?.value;
  return {
    location: place,
    year,
    measure,
    key: [place, year, measure],
    unit: measureName(measure),
    title: present([place, year !== undefined && yearName(year)]).join(", "),
    options: { location: places, year: years, measure: measures },
  };
}

const keysOf = ({ location, year, measure }) => ({ location, year, measure });

// What the address asks for and the page cannot show.
function substitutionText(view) {
  const missing = Object.keys(view.options).filter((name) => choices().has(name) && choices().get(name) !== String(view[name]));
  if (!missing.length) return "";
  const asked = missing.map((name) => `the ${name} “${choices().get(name)}”`).join(" and ");
  const shown = present([view.title, view.unit]).join(", ");
  return `There are no results here for ${asked}.${shown && ` This is ${shown} instead.`}`;
}
