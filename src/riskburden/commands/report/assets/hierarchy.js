// Which locations, causes and risks lie within which.

const ALL_LOCATIONS = "All locations";
const ALL_CAUSES = "All causes";
const ALL_RISKS = "All risks";
const REMAINDER = " (remainder)";

const isRemainder = (name) => name.endsWith(REMAINDER);
const remainderOf = (name) => name.slice(0, -REMAINDER.length);

class Hierarchy {
  constructor(links, top) {
    this.parents = new Map(links);
    this.top = top;
  }

  // Nearest first.
  ancestors(name) {
    if (name === this.top) return [];
    const parent = this.parents.get(name) ?? (isRemainder(name) ? remainderOf(name) : this.top);
    return [parent, ...this.ancestors(parent)];
  }

  areNested(one, other) {
    return one === other || this.ancestors(one).includes(other) || this.ancestors(other).includes(one);
  }

  hasParts(name) {
    return name === this.top || [...this.parents.values()].includes(name);
  }

  // The names as {name, parent, depth, isGroup}, each group followed by what it holds. It is judged
  // among these names alone, because one place's burden may stop at a cause that another's divides.
  outline(names, order = byName) {
    const known = new Set(names);
    const children = new Map();
    for (const name of known) {
      const parent = this.ancestors(name).find((ancestor) => known.has(ancestor)) ?? null;
      if (!children.has(parent)) children.set(parent, []);
      children.get(parent).push(name);
    }
    const below = (parent, depth) =>
      (children.get(parent) ?? [])
        .sort((one, other) => isRemainder(one) - isRemainder(other) || order(one, other))
        .flatMap((name) => [{ name, parent, depth, isGroup: children.has(name) }, ...below(name, depth + 1)]);
    return below(null, 0);
  }
}

// Browsers skip these spaces, and no wider ones, when a reader types a name.
function outlineOptions(outline) {
  return outline.map(({ name, depth }) => ({ value: name, label: "\u00a0".repeat(3 * depth) + name }));
}

function outlineRow({ depth, isGroup }) {
  return { class: present([isGroup && "group", isGroup && depth === 0 && "top"]).join(" "), style: `--depth: ${depth}` };
}

// Sets of which no member holds another: the most detailed, or the parts of one group.
function peerOptions(outline, detailedLabel) {
  const detailed = outline.filter((entry) => !entry.isGroup);
  const groups = outline
    .filter((entry) => entry.isGroup)
    .map(({ name }) => ({
      value: name,
      label: `Parts of ${name}`,
      members: outline.filter((entry) => entry.parent === name),
    }))
    .filter(({ members }) => members.length < detailed.length || members.some((entry) => entry.isGroup));
  return [{ value: "", label: detailedLabel, members: detailed }, ...(detailed.length > 1 ? groups : [])];
}

const peerName = ({ name, isGroup }) => (isGroup ? `${name} (group)` : name);

// An order for names: greatest first, and those with no value last.
function descending(valueOf) {
  const rank = (name) => valueOf(name) ?? -Number.MAX_VALUE;
  return (one, other) => rank(other) - rank(one) || byName(one, other);
}
