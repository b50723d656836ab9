// The values of literal tokens, from their text.

const ESCAPE = /\\(?:u\{([\da-f]+)\}|u([\da-f]{4})|x([\da-f]{2})|([0-3][0-7]{0,2}|[4-7][0-7]?)|(\r\n|[^]))/gi;
const ESCAPED = { __proto__: null, b: "\b", f: "\f", n: "\n", r: "\r", t: "\t", v: "\v" };

export function stringValue(text) {
  return unescape(text.slice(1, -1));
}

/** The text of a template literal between its holes, with line ends normalised as JavaScript does. */
export function templateValue(text) {
  const raw = text.replace(/\r\n?/g, "\n");
  const escapes = raw.match(/\\(?:u\{[\da-fA-F]+\}|u[\da-fA-F]{4}|x[\da-fA-F]{2}|0\d|[^])/g) ?? [];
  return { cooked: escapes.some((escape) => /^\\([ux1-9]|0\d)$/.test(escape)) ? null : unescape(raw), raw };
}

export function numberValue(text) {
  const digits = text.replaceAll("_", "");
  if (digits.endsWith("n")) return BigInt(digits.slice(0, -1));
  return /^0[0-7]+$/.test(digits) ? parseInt(digits, 8) : Number(digits);
}

export function regexParts(text) {
  const end = text.lastIndexOf("/");
  return { pattern: text.slice(1, end), flags: text.slice(end + 1) };
}

/** As in ESTree, `null` if this engine cannot compile the expression. */
export function regexValue(text) {
  const { pattern, flags } = regexParts(text);
  try {
    return new RegExp(pattern, flags);
  } catch {
    return null;
  }
}

export function unescape(text) {
  if (!text.includes("\\")) return text;
  return text.replace(ESCAPE, (escape, point, unit, byte, octal, other) => {
    if (other !== undefined) return /[\n\r\u2028\u2029]/.test(other) ? "" : (ESCAPED[other] ?? other);
    const code = octal === undefined ? parseInt(point ?? unit ?? byte, 16) : parseInt(octal, 8);
    return code <= 0x10ffff && !/^\\[UX]/.test(escape) ? String.fromCodePoint(code) : escape.slice(1);
  });
}
