// Where on the page the reader is. The address holds that too, so that a link opens there.

const SCROLL_PAUSE = 200;
const toolbar = document.getElementById("toolbar");

const shownSections = () => [...document.querySelectorAll("section:not([hidden])")];
const topOf = (node) => node.getBoundingClientRect().top;

// The last sections cannot scroll to the top, so the one in the address holds while its title is in sight.
function sectionInView() {
  if (!window.scrollY) return undefined;
  const sections = shownSections();
  const named = sections.find(({ id }) => id === choices().get("section"));
  if (named && topOf(named) >= 0 && topOf(named) < window.innerHeight) return named;
  return sections.findLast((section) => topOf(section) < toolbar.offsetHeight + 80);
}

function goTo(id) {
  const section = shownSections().find((node) => node.id === id);
  if (!section) return;
  section.querySelector("h2").focus({ preventScroll: true });
  window.scrollBy(0, topOf(section) - toolbar.offsetHeight - 12);
}

// Sections above the reader change their heights in a redraw, which must not move what is in view.
async function holdingPosition(work) {
  const section = sectionInView();
  const before = section && topOf(section);
  await work();
  if (section && !section.hidden) window.scrollBy(0, topOf(section) - before);
}

function followScrolling(isBusy) {
  let timer;
  window.addEventListener("scroll", () => {
    clearTimeout(timer);
    timer = setTimeout(() => isBusy() || remember({ section: sectionInView()?.id }, "replaceState"), SCROLL_PAUSE);
  });
  const fitToolbar = () => document.documentElement.style.setProperty("--toolbar", `${toolbar.offsetHeight}px`);
  new ResizeObserver(fitToolbar).observe(toolbar);
  history.scrollRestoration = "manual";
}
