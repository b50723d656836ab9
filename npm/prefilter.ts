// Tells most plain files from their text alone. It may pass a plain file, since the addon scans exactly, but must
// never miss one with macros. It has no lookaround, so that Rolldown can run it natively, and no unbounded `.*`.

const definitionHeads = [
  // `macro` also covers `with { type: "macro" }`.
  /(?:macro|macroclass|metamorph)\b/,
  // A precedence follows the operator's name.
  /operator\b(?:.{0,40}\d|.{41})/,
  /pattern\b[^\r\n.,;:)\]]/,
  /meta(?:\s+[a-z]|\s*\/\*)/,
];

export const macroSyntax = new RegExp(`\\b(?:${definitionHeads.map((head) => head.source).join("|")})`);
