// JSON as a person reads it: laid out compactly, with each field at a known place.

const TOKENS = /"(?:[^"\\]|\\.)*"|[{}[\],:]|[^\s"{}[\],:]+/g;
const LINE_LENGTH = 72;

/** @type {(value: unknown, indent?: string) => string} Whatever fits on a line stays on one. */
export function layOut(value, indent = "") {
  if (typeof value !== "object" || value === null) return JSON.stringify(value);
  const inner = `${indent}  `;
  const [open, close] = Array.isArray(value) ? "[]" : "{}";
  const items = Object.entries(value).map(
    ([name, item]) => (open === "[" ? "" : `${JSON.stringify(name)}: `) + layOut(item, inner),
  );
  const line = open + items.join(", ") + close;
  if (indent && line.length + indent.length <= LINE_LENGTH && !line.includes("\n")) return line;
  return `${open}\n${inner}${items.join(`,\n${inner}`)}\n${indent}${close}`;
}

/**
 * Where the field that a JSON Pointer names begins in valid JSON. For a field that is missing, where its parent does.
 * @type {(text: string, pointer: string) => { start: number, end: number }}
 */
export function locate(text, pointer) {
  const wanted = pointer
    .split("/")
    .slice(1)
    .map((name) => name.replaceAll("~1", "/").replaceAll("~0", "~"));
  const tokens = [...text.matchAll(TOKENS)];
  /** @type {(string | number)[]} the name or index within each open object or array */
  const path = [];
  let best = { start: 0, end: 0, depth: -1 };
  tokens.forEach(({ 0: token, index: start }, i) => {
    const last = path.length - 1;
    if (token === "}" || token === "]") path.pop();
    if (token === "," && typeof path[last] === "number") path[last]++;
    if ("}],:".includes(token)) return;
    if (tokens[i + 1]?.[0] === ":") path[last] = JSON.parse(token);
    if (path.length > best.depth && path.every((step, depth) => String(step) === wanted[depth])) {
      best = { start, end: start + token.length, depth: path.length };
    }
    if (token === "{" || token === "[") path.push(token === "[" ? 0 : "");
  });
  return best;
}

/**
 * What is wrong with a text that is not JSON, and where, as far as the browser tells.
 * @type {(text: string) => { start: number, end: number, detail: string } | undefined}
 */
export function syntaxFault(text) {
  try {
    JSON.parse(text);
    return undefined;
  } catch (error) {
    const { message } = /** @type {SyntaxError} */ (error);
    const start = firstFault(text);
    return { start, end: start + 1, detail: `This is not JSON: ${message}` };
  }
}

/**
 * The place of the first token that cannot stand where it does. Browsers do not agree on telling it.
 * @param {string} text
 */
function firstFault(text) {
  /** @type {string[]} */
  const closers = [];
  /** @type {"value" | "name" | "colon" | "comma"} */
  let expected = "value";
  let previous = "";
  for (const { 0: token, index } of text.matchAll(TOKENS)) {
    if (token === closers.at(-1) && (expected === "comma" || "{[".includes(previous))) {
      closers.pop();
      expected = "comma";
    } else if (expected === "comma" && token === "," && closers.length > 0) {
      expected = closers.at(-1) === "}" ? "name" : "value";
    } else if (expected === "name" && token.startsWith('"')) {
      expected = "colon";
    } else if (expected === "colon" && token === ":") {
      expected = "value";
    } else if (expected === "value" && "{[".includes(token)) {
      closers.push(token === "{" ? "}" : "]");
      expected = token === "{" ? "name" : "value";
    } else if (expected === "value" && /^(".*"|true|false|null|-?(0|[1-9]\d*)(\.\d+)?([eE][-+]?\d+)?)$/.test(token)) {
      expected = "comma";
    } else {
      return index;
    }
    previous = token;
  }
  return text.trimEnd().length;
}
