/** @typedef {Node | string | false | undefined} Child a string is always text, never markup */

const SVG = "http://www.w3.org/2000/svg";

/**
 * Makes an element.
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Partial<HTMLElementTagNameMap[Tag]>} properties
 * @param {Child[]} children
 * @returns {HTMLElementTagNameMap[Tag]}
 */
export function h(tag, properties = {}, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children.filter((child) => child !== false && child !== undefined));
  return element;
}

/** @type {(tag: string, attributes: Record<string, string>, ...children: Element[]) => SVGElement} */
export function svg(tag, attributes, ...children) {
  const element = document.createElementNS(SVG, tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.append(...children);
  return element;
}

/** @param {string} name of a symbol in icons.svg */
export function icon(name) {
  return svg("svg", { class: "icon", "aria-hidden": "true" }, svg("use", { href: `/page/icons.svg#${name}` }));
}

/** @type {(name: string, label: string, onclick: () => void) => HTMLButtonElement} */
export function iconButton(name, label, onclick) {
  return h("button", { type: "button", className: "icon-button", ariaLabel: label, title: label, onclick }, icon(name));
}

/** @type {(label: string, control: HTMLElement, hint?: string) => HTMLLabelElement} */
export function field(label, control, hint) {
  return h("label", { className: "field" }, h("span", {}, label), control, hint && h("small", {}, hint));
}

/** @type {(label: string, headings: string[], body: HTMLTableSectionElement) => HTMLTableElement} */
export function table(label, headings, body) {
  const cells = headings.map((heading) => h("th", { scope: "col" }, heading));
  return h("table", { ariaLabel: label }, h("thead", {}, h("tr", {}, ...cells)), body);
}

/**
 * Leaves the element alone if it has this text, which spares a layout and keeps what the user has selected.
 * @type {(element: Element, text: string) => void}
 */
export function setText(element, text) {
  if (element.textContent !== text) element.textContent = text;
}

/**
 * Gives a function that runs `rebuild` only when its argument differs from the last.
 * @param {() => void} rebuild
 */
export function whenChanged(rebuild) {
  /** @type {unknown} */
  let last;
  return (/** @type {unknown} */ key) => {
    if (key === last) return;
    last = key;
    rebuild();
  };
}

/** @type {(id: string) => HTMLElement} */
export function byId(id) {
  const element = document.getElementById(id);
  if (!element) throw new Error(`index.html has no element "${id}"`);
  return element;
}
