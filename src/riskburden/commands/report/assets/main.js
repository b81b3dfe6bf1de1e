// Putting the sections on the page, and redrawing those that a choice changes.

// make(view, controls) gives a section's content, or nothing where it has no results.
const SECTIONS = [
  { id: "ranking", link: "Ranking", title: "Ranking of risks", make: rankingSection },
  { id: "age-sex", link: "Age and sex", title: "By age and sex", make: heatSection },
  { id: "causes", link: "Causes", title: "By cause and risk", make: causesSection },
  { id: "years", link: "Years", title: "Over the years", make: yearsSection },
  { id: "burden", link: "Burden", title: "Estimated burden", make: burdenSection },
  { id: "scenarios", link: "Scenarios", title: "Scenarios", make: scenariosSection },
  { id: "evidence", link: "Evidence", title: "Evidence from studies", make: evidenceSection, isShared: true },
  { id: "trends", link: "Trends", title: "Trends and targets", make: trendsSection },
  { id: "coverage", link: "Coverage", title: "What was computed", make: coverageSection },
  { id: "inputs", link: "Inputs", title: "Inputs, assumptions and findings", make: provenanceSection, isShared: true },
];

const main = document.querySelector("main");
const byId = (id) => document.getElementById(id);

function showFilters(view) {
  const filters = Object.entries(view.options)
    .filter(([, options]) => options.length)
    .map(([name, options]) =>
      dropdown(`choose-${name}`, capitalised(name), options, view[name], (value) => {
        remember({ location: view.location, [name]: value });
        redraw(SECTIONS.filter((section) => !section.isShared));
      }));
  byId("filters").replaceChildren(...filters);
  byId("heading").textContent = view.title || (results.scores.length ? "Evidence from studies" : "No results");
  document.title = `${byId("heading").textContent}: comparative risk assessment`;
}

async function showSection(section, view) {
  const controls = new Controls((name, value) => {
    remember({ [name]: value });
    redraw([section]);
  });
  let content;
  try {
    content = present([await section.make(view, controls)]);
  } catch (error) {
    // What it showed before belongs to another choice, and must not stay.
    content = [element("p", { class: "notice warnings" }, `This section cannot be shown. Try an up-to-date browser. (${error})`)];
    console.error(error);
  }
  discardPlots(section.node);
  section.node.replaceChildren(element("div", { class: "section-head" }, element("h2", {}, section.title), controls.node), ...content);
  section.node.hidden = section.button.hidden = !content.length;
  await drawPlots(section.node);
}

// Redraws take turns, so that a slow one cannot finish after a later one and undo it.
let queue = Promise.resolve();
let waiting = 0;

function inTurn(work) {
  waiting += 1;
  main.setAttribute("aria-busy", true);
  queue = queue.then(work).catch(console.error).then(() => main.setAttribute("aria-busy", --waiting > 0));
}

const stale = new Set();

function redraw(sections) {
  sections.forEach((section) => stale.add(section));
  inTurn(async () => {
    const focused = document.activeElement?.id;
    const refocus = () => document.activeElement === document.body && byId(focused)?.focus({ preventScroll: true });
    const view = currentView();
    const due = SECTIONS.filter((section) => stale.delete(section));
    showFilters(view);
    refocus();
    for (const section of due) await showSection(section, view);
    refocus();
  });
}

for (const section of SECTIONS) {
  section.node = element("section", { id: section.id, hidden: "" });
  section.button = element("button", { type: "button", hidden: "", click: () => section.node.scrollIntoView() }, section.link);
  main.append(section.node);
  byId("contents").append(section.button);
}
byId("edition").textContent = editionText();
byId("notices").append(...present([
  simulatedNotice(),
  warningsNotice(),
  !available.size && !results.scores.length
    && element("p", { class: "notice" }, "The inputs gave no results to show. The findings below say what they lack."),
]));
window.addEventListener("hashchange", () => redraw(SECTIONS));
window.addEventListener("resize", () => inTurn(() => isPrinting || drawPlots(main)));
redraw(SECTIONS);
