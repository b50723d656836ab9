// `--num-expands`: a file's text with only its first steps of expansion applied.
import type { Expansion } from "../expander";
import { Outliner } from "./outline";
import type { Outline, Piece } from "./pieces";

/** Arguments that are copied at every level stand for exponentially much text. */
const mostPieces = 5_000_000;

/** An expansion that has no more than `count` steps is given as it is. A failure after that many is not reached. */
export function stoppedAfter(count: number, expansion: Expansion): Expansion {
  const { trace, error } = expansion;
  if (!trace?.files.length) return expansion;
  const recorded = trace.steps.length;
  const isReached = count < recorded || (count === recorded && (error !== undefined || trace.isCut));
  if (isReached) return { ...expansion, error: undefined, code: textAfter(count, new Outliner(trace).whole()) };
  if (trace.isCut) throw new Error(`only the first ${recorded} steps of this expansion can be recorded, so --num-expands cannot be ${count}`);
  return expansion;
}

function textAfter(count: number, { source, results }: Outline): string {
  const stack: { pieces: Piece[]; next: number; margin: string; closer: string }[] = [{ pieces: source, next: 0, margin: "", closer: "" }];
  const parts: string[] = [];
  let indent = "";
  for (let frame; (frame = stack.at(-1)); ) {
    const piece = frame.pieces[frame.next++];
    if (!piece) {
      parts.push(stack.pop()!.closer);
      continue;
    }
    const lead = piece.lead.replaceAll("\n", `\n${frame.margin}`);
    indent = /\n([ \t]*).*$/.exec(lead)?.[1] ?? indent;
    if ("text" in piece) {
      parts.push(lead + ((count > 0 && piece.spelling) || piece.text));
    } else if (piece.step >= count) {
      parts.push(lead);
    } else {
      parts.push(piece.encloses ? `${lead}(` : lead);
      frame.next += piece.length;
      stack.push({ pieces: results[piece.step]!, next: 0, margin: indent, closer: piece.encloses ? ")" : "" });
    }
    if (parts.length > mostPieces) throw new Error(`the text after ${count} steps is too long to show. Give --num-expands a smaller number`);
  }
  return parts.join("");
}
