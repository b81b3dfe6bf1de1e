// Putting the sections on the page, and redrawing those that a choice changes.

// make(view, controls) gives a section's content, or nothing where it has no results.
const SECTIONS = [
  { id: "ranking", link: "Ranking", title: "Ranking of risks", make: rankingSection },
  { id: "places", link: "Places", title: "Places side by side", make: placesSection },
  { id: "age-sex", link: "Age and sex", title: "By age and sex", make: heatSection },
  { id: "causes", link: "Causes", title: "By cause and risk", make: causesSection },
  { id: "years", link: "Years", title: "Over the years", make: yearsSection },
  { id: "change", link: "Change", title: "Change and its drivers", make: changeSection },
  { id: "inequality", link: "Inequality", title: "Inequality", make: inequalitySection },
  { id: "burden", link: "Burden", title: "Estimated burden", make: burdenSection },
  { id: "life", link: "Life expectancy", title: "Life expectancy and early death", make: lifeSection },
  { id: "scenarios", link: "Scenarios", title: "Scenarios", make: scenariosSection },
  { id: "projection", link: "Policy over time", title: "Policy over time, and its value", make: projectionSection },
  { id: "evidence", link: "Evidence", title: "Evidence from studies", make: evidenceSection, isShared: true },
  { id: "trends", link: "Trends", title: "Trends and targets", make: trendsSection },
  { id: "coverage", link: "Coverage", title: "What was computed", make: coverageSection },
  { id: "sources", link: "Sources", title: "Sources of the relative risks", make: sourcesSection },
  { id: "inputs", link: "Inputs", title: "Inputs, assumptions and findings", make: provenanceSection, isShared: true },
];

const main = document.querySelector("main");
const byId = (id) => document.getElementById(id);

const filters = new Controls(byId("filters"), (name, value) => {
  remember({ location: currentView().location, [name]: value });
  redraw(SECTIONS.filter((section) => !section.isShared));
});

function showHead(view) {
  for (const [name, options] of Object.entries(view.options)) {
    if (options.length) filters.offer(name, capitalised(name), options, view[name]);
  }
  filters.settle();
  byId("substitution").textContent = substitutionText(view);
  refill(byId("notices"), present([
    simulatedNotice(),
    warningsNotice(view),
    !available.size && !results.scores.length
      && element("p", { class: "notice" }, "The inputs gave no results to show. The findings below say what they lack."),
  ]));
  byId("heading").textContent = view.title || (results.scores.length ? "Evidence from studies" : "No results");
  document.title = `${byId("heading").textContent}: comparative risk assessment`;
}

async function showSection(section, view) {
  let content;
  try {
    content = present([await section.make(view, section.controls)]);
  } catch (error) {
    // What it showed before belongs to another choice, and must not stay.
    content = [element("p", { class: "notice warnings" }, `This section cannot be shown. Try an up-to-date browser. (${error})`)];
    console.error(error);
  }
  discardPlots(section.node);
  section.controls.settle();
  refill(section.body, content);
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
  inTurn(() => holdingPosition(async () => {
    const view = currentView();
    const due = SECTIONS.filter((section) => stale.delete(section));
    showHead(view);
    for (const section of due) await showSection(section, view);
  }));
}

// On opening there is no event, and a reader who has begun to scroll is left alone.
function followAddress(event) {
  const section = choices().get("section");
  redraw(SECTIONS);
  inTurn(() => (section ? goTo(section) : event && window.scrollTo(0, 0)));
}

for (const section of SECTIONS) {
  const { id } = section;
  section.controls = new Controls(element("div", { class: "controls" }), (name, value) => {
    remember({ [name]: value, section: id });
    redraw([section]);
  });
  section.body = element("div", { class: "section-body" });
  const head = element("div", { class: "section-head" }, element("h2", { tabindex: -1 }, section.title), section.controls.node);
  section.node = element("section", { id, hidden: "" }, head, section.body);
  const click = () => {
    remember({ section: id });
    goTo(id);
  };
  section.button = element("button", { type: "button", hidden: "", click }, section.link);
  main.append(section.node);
  byId("contents").append(section.button);
}
byId("edition").textContent = editionText();
window.addEventListener("hashchange", followAddress);
window.addEventListener("resize", () => inTurn(() => isPrinting || drawPlots(main)));
followScrolling(() => waiting > 0);
followAddress();
