// The build's warnings, and which of them bear on a place or a chart.

const FEW_SECTIONS = 3;

const warnings = results.findings
  .filter((finding) => finding.severity === "warning")
  .map((warning, index) => ({ ...warning, number: index + 1, places: warning.places && new Set(warning.places) }));

function warningsAt(places) {
  const names = places.flatMap((name) => (isRemainder(name) ? [name, remainderOf(name)] : [name]));
  return warnings.filter((warning) => !warning.places || !names.length || names.some((name) => warning.places.has(name)));
}

// Those that are about this section in particular come first. With no places, it means any place.
function warningsOn(section, places = []) {
  const turn = ({ sections, code }) => (code === "example_inputs" ? FEW_SECTIONS + 2 : Math.min(sections?.length ?? Infinity, FEW_SECTIONS + 1));
  return warningsAt(places)
    .filter(({ sections }) => !sections || sections.includes(section))
    .sort((one, other) => turn(one) - turn(other));
}

const warningNumbers = (list) => list.map(({ number }) => number).sort((one, other) => one - other).join(", ");

function findingsList(findings) {
  return element("ul", { class: "findings" }, findings.map(({ number, input, message }) =>
    element("li", {}, element("b", {}, number ? `${number}. ${input}` : input), element("span", {}, message)),
  ));
}

// Paper has room for only the first, and points to the list at the end for the others.
function warningsBox(id, list, heading) {
  if (!list.length) return null;
  const summary = [
    element("strong", {}, `${counted(list.length, "warning")} ${heading}`),
    element("span", { class: "on-paper" }, ` (listed at the end as ${warningNumbers(list)})`),
    element("span", { class: "preview" }, list[0].message),
  ];
  return disclosure(id, summary, () => findingsList(list), "notice warnings");
}

function warningsNotice({ location }) {
  const own = warningsAt(present([location]));
  const heading = `to read before using ${own.length < warnings.length ? `the numbers for ${location}` : "these numbers"}`;
  return warningsBox("place-warnings", own, heading);
}
