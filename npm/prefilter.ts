// Tells most plain files from their text alone. It may pass a plain file, since the addon scans exactly, but must
// never miss one with macros.
import { addon } from "./native";

const definitionHeads = [
  // `macro` also covers `with { type: "macro" }`.
  /(?:macro|macroclass|metamorph)\b/,
  // A precedence, or at least a side, follows the operator's name.
  /operator\b(?:.{0,40}(?:\d|left|right)|.{41})/,
  // A name, and then the body or a comment.
  /pattern\b\s*(?:\(|\/|[^\s)][^\s{]{0,200}\s*(?:\{|\/[/*]))/,
  /meta(?:\s+(?:const|let|var|function|async|class|import)\b|\s*\/\*)/,
];

/** It has no lookaround, so that Rolldown can run it natively, and no unbounded `.*`. */
export const macroSyntax = new RegExp(`\\b(?:${definitionHeads.map((head) => head.source).join("|")})`);

const macroSyntaxHere = new RegExp(macroSyntax, "y");
const stems = ["macro", "meta", "operator", "pattern"];

/** From this length on, the addon's vector search is worth its call: 1 ms against 2.2 ms for 1.5 MB. */
const longText = 100_000;

export function mayHaveMacroSyntax(code: string): boolean {
  if (code.length < longText) return macroSyntax.test(code);
  // Latin-1 keeps one byte for each UTF-16 unit, so offsets hold, and a false stem fails the test.
  return addon()
    .findWords(Buffer.from(code, "latin1"), stems)
    .some((offset) => {
      macroSyntaxHere.lastIndex = offset;
      return macroSyntaxHere.test(code);
    });
}
