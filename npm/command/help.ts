import { type Command, generalFlags } from "./command";

/** The help of one command, with a line for each of `others`. */
export function helpText(command: Command, others: Command[]): string {
  const usages = [command, ...others].map(({ usage, summary }): Row => [`panela ${usage}`, summary]);
  const flags = Object.entries({ ...command.flags, ...generalFlags }).map(
    ([name, { short, value, help }]): Row => [`${short ? `-${short},` : "   "} --${name} ${value ?? ""}`, help],
  );
  return `Usage:\n${table(usages)}\n\nFlags:\n${table(flags)}`;
}

type Row = [term: string, meaning: string];

function table(rows: Row[]): string {
  const width = Math.max(...rows.map(([term]) => term.length));
  return rows.map(([term, meaning]) => `  ${term.padEnd(width)}  ${meaning}`).join("\n");
}
