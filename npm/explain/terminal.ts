// The steps of an expansion as text.
import { Outliner } from "./outline";
import type { Word } from "./pieces";
import type { Story } from "./story";

interface Showing {
  /** Only the steps that come of the calls on this line. */
  line: number | undefined;
  hasFailed: boolean;
  isColoured: boolean;
}

const [bold, dim] = [1, 2];
/** Cyan, magenta, yellow, green and blue. Red is left to errors. */
const tints = [36, 35, 33, 32, 34];
const longestExcerpt = 100;

export function renderSteps(story: Story, { line, hasFailed, isColoured }: Showing): string {
  const { steps, isCut } = story.trace;
  const outliner = new Outliner(story.trace);
  const paint = (text: string, ...codes: number[]): string => (isColoured && codes.length > 0 ? `\x1B[${codes.join(";")}m${visible(text)}\x1B[0m` : visible(text));
  const tintOf = (step: number | undefined): number[] => (step === undefined ? [] : [tints[step % tints.length]!]);
  const code = (words: Word[]): string => words.map(({ lead, text, spelling, step }) => visible(lead) + paint(spelling ?? text, ...tintOf(step))).join("");

  const blocks = story.stepsAt(line).map((index) => {
    const step = steps[index]!;
    const input = outliner.words(step.input).map(({ lead, text }, at) => (at > 0 ? lead.replace(/\/\/.*/g, "") : "") + text).join("");
    const rows: [label: string, text: string][] = [
      [step.isClass ? "input" : "call", paint(excerpt(input)) || paint("(nothing)", dim)],
      [`rule ${step.rule + 1}`, `${paint(excerpt(story.textAt(step.pattern)))}  ${paint(`at ${story.address(step.pattern)}`, dim)}`],
      ...story.variablesOf(step).map(([name, matched]): [string, string] => [name, paint(oneLine(matched)) || paint("(nothing)", dim)]),
      ["result", code(outliner.words(step.result)) || paint("(nothing)", dim)],
    ];
    const width = rows.reduce((widest, [label]) => Math.max(widest, label.length), 0);
    const table = rows.map(([label, text]) => `  ${paint(label.padEnd(width), dim)}  ${text.replace(/\n(?!\n)/g, `\n${" ".repeat(width + 4)}`)}\n`);
    const where = `${step.isClass ? "as a class " : ""}at ${story.address(story.placeOf(step))}`;
    return `${paint(`${index + 1}. ${step.macro}`, bold, ...tintOf(index))} ${paint(where)}\n${table.join("")}`;
  });

  const subject = visible(line === undefined ? story.fileNames[0]! : `line ${line} of ${story.fileNames[0]}`);
  if (isCut) blocks.push(`The expansion is too long to record: steps after the first ${steps.length} are left out.\n`);
  else if (blocks.length === 0) blocks.push(hasFailed ? `No step in ${subject} was finished before the error.\n` : `No macro is called in ${subject}.\n`);
  return blocks.join("\n");
}

function oneLine(text: string): string {
  return text.replace(/\s+/g, (space) => (/[\r\n\u2028\u2029]/.test(space) ? " " : space));
}

function excerpt(text: string): string {
  const line = oneLine(text);
  return line.length > longestExcerpt ? `${line.slice(0, longestExcerpt - 1).toWellFormed()}…` : line;
}

/** A control character in the source must not drive the terminal. */
function visible(text: string): string {
  return text.replaceAll("\r\n", "\n").replace(/[^\P{Cc}\n\t]/gu, (control) => `\\x${control.charCodeAt(0).toString(16).padStart(2, "0")}`);
}
