// The boxes in which a reader chooses. A box outlives a redraw, so that typing in it carries on.

// Options are {value, label}. An option's place is its key, since a value may be null.
class Dropdown {
  constructor(id, onChoose) {
    this.select = element("select", { id, change: () => onChoose(this.options[this.select.selectedIndex].value) });
    this.node = element("label", {}, element("span"), this.select);
  }

  show(label, options, value) {
    const labels = (list = []) => JSON.stringify(list.map((option) => option.label));
    if (labels(options) !== labels(this.options)) {
      this.select.replaceChildren(...options.map((option) => element("option", {}, option.label)));
    }
    this.options = options;
    this.node.firstChild.textContent = label;
    const index = options.findIndex((option) => option.value === value);
    if (this.select.selectedIndex !== index) this.select.selectedIndex = index;
  }
}

class Controls {
  constructor(node, onChange) {
    this.node = node;
    this.onChange = onChange;
    this.boxes = new Map();
    this.wanted = [];
  }

  offer(name, label, options, value) {
    if (!this.boxes.has(name)) this.boxes.set(name, new Dropdown(`choose-${name}`, (picked) => this.onChange(name, picked)));
    this.boxes.get(name).show(label, options, value);
    this.wanted.push(this.boxes.get(name).node);
  }

  // Gives the option that is chosen, and offers the others if there are any.
  pick(name, label, options, fallback) {
    const option = chosen(name, options, fallback);
    if (options.length > 1) this.offer(name, label, options, option.value);
    return option;
  }

  // Shows just the boxes that were offered since the last time. None is moved, or it would lose the focus.
  settle() {
    for (const node of [...this.node.children]) if (!this.wanted.includes(node)) node.remove();
    this.wanted.forEach((node, index) => node.isConnected || this.node.insertBefore(node, this.node.children[index] ?? null));
    this.wanted = [];
  }
}

const namedOptions = (names, label = String) => names.map((value) => ({ value, label: label(value) }));
const optionOf = (options, value) => options.find((option) => option.value === value);
