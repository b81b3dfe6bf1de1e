// The build's warnings, assumptions, settings and input files.

const assumptions = results.findings.filter((finding) => finding.severity !== "warning");

function editionText() {
  const { built_at: time, version, draws } = results.build;
  return `Built ${time} with riskburden ${version}\n${draws ? `95% intervals from ${counted(draws, "draw")}` : "No draws, so no uncertainty intervals"}`;
}

async function provenanceSection() {
  const pairs = (first, second, rows) =>
    table([{ title: first, text: (row) => row[0] }, { title: second, text: (row) => element("code", {}, row[1]), isText: true }], rows);
  const settings = Object.entries({ ...results.build, inputs: results.build.inputs ?? "the example" })
    .map(([name, value]) => [name, String(value ?? "not set")]);
  const folded = (id, summary, content) => element("details", { id, class: "reference" }, element("summary", {}, summary), content);
  return [
    element("h3", {}, "Warnings"),
    note(warnings.length ? "The numbers may not mean what you expect. These are the warnings of every place." : "The build gave no warnings."),
    findingsList(warnings),
    folded("assumptions", `Assumptions (${whole(assumptions.length)})`, findingsList(assumptions)),
    folded("input-files", `Input files (${whole(results.files.length)})`, pairs("File", "SHA-256", results.files)),
    folded("settings", "Settings", pairs("Setting", "Value", settings)),
    element("p", { class: "note on-paper" }, "The assumptions, input files and settings are in the report's file. They are printed only if opened first."),
  ];
}
