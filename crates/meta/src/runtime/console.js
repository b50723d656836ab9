// `console`, whose messages the host shows to the user.
import { print, serve } from "./host.js";
import { Fragment, Syntax, treesOf } from "./syntax.js";

const MAX_DEPTH = 4;
const MAX_ITEMS = 100;

const log = (...values) => print(format(values));

export const console = {
  log,
  debug: log,
  info: log,
  warn: log,
  error: log,
  trace: log,
  table: log,
  dir: (value) => print(show(value)),
  assert(condition, ...values) {
    if (!condition) print(values.length === 0 ? "Assertion failed" : `Assertion failed: ${format(values)}`);
  },
};

function format(values) {
  const rest = values.slice(1);
  const fill = (directive) => {
    if (directive === "%%") return "%";
    if (rest.length === 0) return directive;
    const value = rest.shift();
    return directive === "%c" ? "" : directive === "%j" ? JSON.stringify(value) : plain(value);
  };
  if (typeof values[0] !== "string" || rest.length === 0) return values.map(plain).join(" ");
  return [values[0].replace(/%[sdifjoOc%]/g, fill), ...rest].map(plain).join(" ");
}

function plain(value) {
  return typeof value === "string" ? value : show(value);
}

/** A value on one line, with syntax shown as a template. */
export function show(value, enclosing = []) {
  if (typeof value === "string") return JSON.stringify(value);
  if (typeof value === "bigint") return `${value}n`;
  if (typeof value === "function") return `[Function ${value.name || "(anonymous)"}]`;
  if (typeof value !== "object" || value === null) return Object.is(value, -0) ? "-0" : String(value);
  if (isSyntax(value)) return `#{ ${serve("print", treesOf(value, "console shows syntax"), false).trim()} }`;
  if (value instanceof Error || value instanceof RegExp) return String(value);
  if (value instanceof Date) return value.toJSON() ?? "Invalid Date";
  if (enclosing.includes(value)) return "[Circular]";
  if (enclosing.length === MAX_DEPTH) return Array.isArray(value) ? "[Array]" : "[Object]";

  const inner = (item) => show(item, [...enclosing, value]);
  if (Array.isArray(value)) return list("[", value, inner, "]");
  if (value instanceof Set) return list("Set {", [...value], inner, "}");
  if (value instanceof Map) return list("Map {", [...value], (entry) => entry.map(inner).join(" => "), "}");
  const field = (key) => `${/^[A-Za-z_$][\w$]*$/.test(key) ? key : JSON.stringify(key)}: ${inner(value[key])}`;
  return list("{", Object.keys(value), field, "}");
}

function isSyntax(value) {
  return value instanceof Syntax || (value instanceof Fragment && value.every((item) => item instanceof Syntax));
}

function list(opener, items, showItem, closer) {
  const shown = items.slice(0, MAX_ITEMS).map((item) => showItem(item));
  if (items.length > MAX_ITEMS) shown.push(`… ${items.length - MAX_ITEMS} more`);
  return shown.length === 0 ? opener + closer : `${opener} ${shown.join(", ")} ${closer}`;
}
