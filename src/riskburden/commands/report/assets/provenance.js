// The build's warnings, assumptions, settings and input files.

const warnings = results.findings.filter((finding) => finding.severity === "warning");
const assumptions = results.findings.filter((finding) => finding.severity !== "warning");

function findingsList(findings) {
  return element("ul", { class: "findings" }, findings.map(({ input, message }) =>
    element("li", {}, element("b", {}, input), element("span", {}, message)),
  ));
}

function warningsNotice() {
  if (!warnings.length) return null;
  const summary = [
    element("strong", {}, `${counted(warnings.length, "warning")} to read before using these numbers`),
    element("span", { class: "preview" }, warnings[0].message),
  ];
  return disclosure(summary, () => findingsList(warnings), "notice warnings");
}

function editionText() {
  const { built_at: time, version, draws } = results.build;
  return `Built ${time} with riskburden ${version}\n${draws ? `95% intervals from ${counted(draws, "draw")}` : "No draws, so no uncertainty intervals"}`;
}

async function provenanceSection() {
  const pairs = (first, second, rows) =>
    table([{ title: first, text: (row) => row[0] }, { title: second, text: (row) => element("code", {}, row[1]), isText: true }], rows);
  const settings = Object.entries({ ...results.build, inputs: results.build.inputs ?? "the example" })
    .map(([name, value]) => [name, String(value ?? "not set")]);
  const folded = (summary, content) => element("details", { class: "reference" }, element("summary", {}, summary), content);
  return [
    element("h3", {}, "Warnings"),
    note(warnings.length ? "The numbers may not mean what you expect." : "The build gave no warnings."),
    findingsList(warnings),
    folded(`Assumptions (${whole(assumptions.length)})`, findingsList(assumptions)),
    folded(`Input files (${whole(results.files.length)})`, pairs("File", "SHA-256", results.files)),
    folded("Settings", pairs("Setting", "Value", settings)),
  ];
}
