// Numbers and keys as words.

const NO_ESTIMATE = "no estimate";
const ALL_AGES = "All ages";
const STANDARDISED = "Age-standardized";
// The results keep one digit more than this where an interval is narrower than this share of its estimate.
const MOST_DIGITS = 5;
const NARROW_INTERVAL = 0.1;

function formatter(options) {
  const format = new Intl.NumberFormat("en-GB", options).format;
  // Adding 0 turns a negative zero into zero.
  return (value) => format(value + 0).replace("-", "−");
}

const whole = formatter({ maximumFractionDigits: 0 });
const threeDigits = formatter({ minimumSignificantDigits: 3, maximumSignificantDigits: 3 });
const shortest = formatter({ maximumSignificantDigits: 6 });
const wholePercent = formatter({ style: "percent" });
const tenthPercent = formatter({ style: "percent", minimumFractionDigits: 1 });
const smallPercent = formatter({ style: "percent", minimumSignificantDigits: 2, maximumSignificantDigits: 2 });

function amount(value) {
  return value === 0 || Math.abs(value) >= 100 ? whole(value) : threeDigits(value);
}

// Rounding never makes a part look like none or like all.
function percent(value) {
  if (value >= 0.9995 && value < 1) return ">99.9%";
  if (value === 0) return wholePercent(value);
  return Math.abs(value) < 0.01 ? smallPercent(value) : tenthPercent(value);
}

function orMissing(value, format) {
  return value === null || value === undefined ? NO_ESTIMATE : format(value);
}

function hasInterval(row, column) {
  return Boolean(row) && row[`${column}_lower`] !== row[`${column}_upper`];
}

// Gives the texts of an estimate and its bounds. A narrow interval gets the digits that tell them apart.
function boundTexts(row, column, format) {
  const values = [row[column], row[`${column}_lower`], row[`${column}_upper`]];
  const [central, lower, upper] = values;
  let texts = values.map((value) => orMissing(value, format));
  if (central === null || upper - lower >= NARROW_INTERVAL * Math.abs(central)) return texts;
  const [scale, style] = format === percent ? [100, "percent"] : [1, "decimal"];
  const wholeDigits = 1 + Math.floor(Math.log10(Math.abs(scale * central)));
  for (let digits = 3; digits <= MOST_DIGITS && new Set(texts).size < new Set(values).size; digits++) {
    const decimals = Math.min(20, digits - wholeDigits);
    if (decimals > 0) texts = values.map(formatter({ style, minimumFractionDigits: decimals, maximumFractionDigits: decimals }));
  }
  // Rounding never makes a part look like all.
  return texts.map((text, index) => (format === percent && values[index] < 1 && text.startsWith("100") ? percent(values[index]) : text));
}

function estimate(row, column, format) {
  if (!hasInterval(row, column)) return orMissing(row?.[column], format);
  const [central, lower, upper] = boundTexts(row, column, format);
  return `${central} (${lower} to ${upper})`;
}

// One of a row's estimates with its bounds, under the name "value".
function asValue(row, column) {
  return { value: row[column], value_lower: row[`${column}_lower`], value_upper: row[`${column}_upper`] };
}

function intervalNote(rows, column) {
  const known = rows.filter((row) => row && row[column] !== null);
  const bare = known.filter((row) => !hasInterval(row, column));
  if (!known.length) return null;
  if (known.every((row) => row[`${column}_lower`] === null)) return "No intervals were computed.";
  if (bare.length === known.length) return "The inputs state no uncertainty, so there are no intervals.";
  const some = bare.length ? " A value with none has no stated uncertainty." : "";
  return `Ranges are 95% uncertainty intervals.${some}`;
}

const MEASURES = new Map([
  ["dalys", "DALYs"],
  ["deaths", "deaths"],
  ["ylls", "YLLs"],
  ["ylds", "YLDs"],
]);

const measureName = (measure) => MEASURES.get(measure) ?? measure;
const yearName = (year) => (year === null ? "year not stated" : String(year));
const capitalised = (text) => text.charAt(0).toUpperCase() + text.slice(1);
const counted = (count, noun) => `${whole(count)} ${noun}${count === 1 ? "" : "s"}`;
const sexName = (sex) => (sex === "both" ? "both sexes" : sex);
const byName = new Intl.Collator("en", { numeric: true }).compare;

function yearSpan(years) {
  const [first, last] = [Math.min(...years), Math.max(...years)];
  return first === last ? String(first) : `${first} to ${last}`;
}

function ageRange({ age_start: start, age_end: end }) {
  if (end === null) return start === 0 ? "all ages" : `ages ${shortest(start)} and over`;
  return `ages ${shortest(start)} to under ${shortest(end)}`;
}

function distinct(rows, column) {
  return [...new Set(rows.map((row) => row[column]))];
}

// The rows in sets that agree on the columns.
function grouped(rows, ...columns) {
  const sets = new Map();
  for (const row of rows) {
    const key = JSON.stringify(columns.map((name) => row[name]));
    if (!sets.has(key)) sets.set(key, []);
    sets.get(key).push(row);
  }
  return [...sets.values()];
}

// Returns a function that finds the row with given values in the columns.
function lookup(rows, ...columns) {
  const index = new Map(rows.map((row) => [JSON.stringify(columns.map((name) => row[name])), row]));
  return (...values) => index.get(JSON.stringify(values));
}
