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

/** From this length on, the addon's vector search is worth its call: under 1 ms against 2.2 ms for 1.5 MB. */
const longText = 100_000;

/** A long text is searched in windows, which stay in the processor's cache. They overlap by more than a stem. */
const windowStep = 65_536;
const windowOverlap = 16;

export function mayHaveMacroSyntax(code: string): boolean {
  if (code.length < longText) return macroSyntax.test(code);
  const window = Buffer.allocUnsafeSlow(windowStep + windowOverlap);
  for (let start = 0; start < code.length; start += windowStep) {
    // Latin-1 keeps one byte for each UTF-16 unit, so offsets hold, and a false stem fails the test.
    const length = window.write(code.slice(start, start + window.length), "latin1");
    for (const offset of addon().findWords(window.subarray(0, length), stems)) {
      macroSyntaxHere.lastIndex = start + offset;
      if (macroSyntaxHere.test(code)) return true;
    }
  }
  return false;
}
