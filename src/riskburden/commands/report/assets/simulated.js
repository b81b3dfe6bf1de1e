// Telling made-up data by its names.

const isExample = results.build.inputs === null && results.build.example !== "usa";
const NAMING_COLUMNS = ["risk", "cause", "scenario", "indicator", "survey", "study_id", "target_set"];

const saysSimulated = (name) => /simulated/i.test(name ?? "");

// A total over a made-up place is made up too, as is a part of one.
const simulatedTotals = new Set(
  [...locations.parents.keys()].filter(saysSimulated).flatMap((name) => locations.ancestors(name)),
);

function isSimulatedPlace(name) {
  if (simulatedTotals.has(name) || [name, ...locations.ancestors(name)].some(saysSimulated)) return true;
  if (!isPlaceGroup(name)) return false;
  // A group whose members are not known may hold any place.
  const members = membersOf(name).filter((member) => !isPlaceGroup(member));
  return members.length ? members.some(isSimulatedPlace) : simulatedTotals.size > 0;
}

function namesSimulated(rows) {
  return NAMING_COLUMNS.some((column) => distinct(rows, column).some(saysSimulated));
}

// Totals hide their risks and causes, so every row of the view counts, shown or not.
async function isSimulatedView(view, shownRows) {
  const attributed = await rowsOf("attributed", ...view.key);
  return isSimulatedPlace(view.location) || namesSimulated(shownRows) || namesSimulated(attributed);
}

function simulatedMark() {
  return element("span", { class: "simulated" }, "Simulated data");
}

function simulatedNotice() {
  const names = Object.values(results.parents).flat(2);
  if (!isExample && !names.some(saysSimulated) && !namesSimulated(results.scores)) return null;
  const text = isExample
    ? "This is riskburden's example. Places named Simulated, and the studies of risks named Simulated, are made up. WHO's regions are real."
    : "Some names in these results say that they are simulated. Every chart that rests on them has this mark.";
  return element("p", { class: "notice simulation" }, simulatedMark(), text);
}
