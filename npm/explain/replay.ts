// Finds where each step's call stands: in the source, or in the result of another step.
//
// The trace says only which tokens a step took, so the steps are played again in order, and each claims the first
// unclaimed copy of those tokens. An argument is expanded once but may be copied, so copies left over borrow a step.
import { countUpTo } from "../lines";
import type { Step, Token, Trace } from "./trace";

/** The source, or a step's result. */
export interface Stretch {
  tokens: Token[];
  calls: Range[];
}

export interface Range {
  step: number;
  start: number;
  end: number;
}

type Side = "left" | "right";

interface Cell {
  token: Token;
  row: Row;
  left?: Cell;
  right?: Cell;
  /** The calls that reach from this cell to each side, innermost first. */
  reaching: Record<Side, Call[]>;
  /** It is part of a call, so the expander has consumed it. */
  isTaken: boolean;
}

/** A stretch while it may still grow. `left` and `right` are its outermost cells. */
interface Row extends Partial<Record<Side, Cell>> {
  /** -1 for the source. */
  step: number;
  call?: Call;
}

interface Call extends Record<Side, Cell> {
  step: number;
}

const opposite = { left: "right", right: "left" } as const;
/** Bounds on what a runaway macro can cost here. A call beyond them is shown as plain tokens. */
const deepest = 1000;
const mostBorrowed = 300_000;

export function replay(trace: Trace): { source: Stretch; results: Stretch[] } {
  const [source, ...results] = new Replay(trace).rows.map(toStretch);
  return { source: source!, results };
}

/** Where the macro's name is in a step's input. */
export function nameIndex({ input, name }: Step): number {
  const exact = input.findIndex(([id]) => id === name);
  // The name in the id has its escapes decoded, and the token's text does not.
  const position = `${name.split(":", 2).join(":")}:`;
  return exact >= 0 ? exact : input.findIndex(([id]) => id.startsWith(position));
}

class Replay {
  /** The source, then each step's result. */
  readonly rows: Row[] = [];
  /** For each step, the ids on either side of the name, going outwards. */
  readonly #arguments: Record<Side, string[]>[] = [];
  /** By the id of a macro's name: its steps, and its copies. Those before `next` are taken. */
  readonly #names = new Map<string, { steps: number[]; cells: Cell[]; next: number }>();
  readonly #placed = new Set<Cell>();
  #borrowed = 0;

  constructor({ source, steps }: Trace) {
    const names = steps.map((step, index) => this.#register(step, index));
    this.#addRow(source, -1);
    steps.forEach(({ result }, index) => {
      const call = this.#claim(names[index], index);
      const row = this.#addRow(result, index);
      row.call = call;
      this.#lendSteps(cellsOf(row).filter((cell) => this.#stepsOf(cell).at(-1)! < index));
    });
    this.#lendSteps([...this.#names.values()].flatMap(({ cells }) => cells));
  }

  #register(step: Step, index: number): string | undefined {
    const ids = step.input.map(([id]) => id);
    const at = step.isClass ? -1 : nameIndex(step);
    this.#arguments.push({ left: ids.slice(0, Math.max(at, 0)).reverse(), right: ids.slice(at + 1) });
    const name = ids[at];
    if (name === undefined) return undefined;
    if (!this.#names.has(name)) this.#names.set(name, { steps: [], cells: [], next: 0 });
    this.#names.get(name)!.steps.push(index);
    return name;
  }

  #stepsOf(cell: Cell): number[] {
    return this.#names.get(cell.token[0])?.steps ?? [];
  }

  #addRow(tokens: Token[], step: number): Row {
    const row: Row = { step };
    for (const token of tokens) this.#append(row, "right", token);
    this.rows.push(row);
    return row;
  }

  #append(row: Row, side: Side, token: Token): Cell {
    const [edge, other] = [row[side], opposite[side]];
    const cell: Cell = { token, row, left: undefined, right: undefined, reaching: { left: [], right: [] }, isTaken: false };
    cell[other] = edge;
    if (edge) edge[side] = cell;
    else row[other] = cell;
    row[side] = cell;
    this.#names.get(token[0])?.cells.push(cell);
    return cell;
  }

  #claim(name: string | undefined, step: number): Call | undefined {
    const copies = name === undefined ? undefined : this.#names.get(name);
    if (!copies) return undefined;
    while (copies.cells[copies.next]?.isTaken) copies.next++;
    for (let index = copies.next; index < copies.cells.length; index++) {
      const cell = copies.cells[index]!;
      const call = cell.isTaken ? undefined : this.#place(cell, step, true);
      if (call) return call;
    }
    return undefined;
  }

  /** Gives each unclaimed name the step nearest to its row's. Inner calls go first, as they did in the expander. */
  #lendSteps(cells: Cell[]): void {
    const loans = cells.filter((cell) => !this.#placed.has(cell)).map((cell) => {
      const steps = this.#stepsOf(cell);
      return { cell, step: steps[Math.max(countUpTo(steps, cell.row.step) - 1, 0)]! };
    });
    for (const { cell, step } of loans.sort((a, b) => a.step - b.step)) this.#place(cell, step, false);
  }

  #place(name: Cell, step: number, mayGrow: boolean): Call | undefined {
    const before = this.#reach(name, "left", this.#arguments[step]!.left, mayGrow);
    const after = before && this.#reach(name, "right", this.#arguments[step]!.right, mayGrow);
    if (!before || !after) return undefined;
    for (const cell of [...before, ...after]) cell.isTaken = true;
    const [left, right] = [before.at(-1)!, after.at(-1)!];
    const call = { step, left, right };
    left.reaching.right.push(call);
    right.reaching.left.push(call);
    this.#placed.add(name);
    return call;
  }

  /** The cells from `name` to one side that stand for `ids`. Of a call among them, only the last cell is given. */
  #reach(name: Cell, side: Side, ids: string[], mayGrow: boolean): Cell[] | undefined {
    const cells = [name];
    let cell = name;
    for (let position = 0; position < ids.length; ) {
      const next = cell[side] ?? (mayGrow ? this.#grow(cell.row, side, ids[position]!, 0) : undefined);
      const match = next && this.#matchAt(next, side, ids, position, 0);
      if (!match) return undefined;
      [cell, position] = match;
      cells.push(cell);
    }
    return cells;
  }

  /** Matches one token or one call. An operator's operands, and what an infix macro takes back, were already expanded. */
  #matchAt(cell: Cell, side: Side, ids: string[], position: number, depth: number): [last: Cell, position: number] | undefined {
    for (const call of cell.reaching[side].toReversed()) {
      const end = matchWritten(cell, call[side], side, ids, position) ?? this.#matchResult(call, side, ids, position, depth + 1);
      if (end !== undefined) return [call[side], end];
    }
    return cell.token[0] === ids[position] ? [cell, position + 1] : undefined;
  }

  #matchResult({ step }: Call, side: Side, ids: string[], position: number, depth: number): number | undefined {
    const row = this.rows[step + 1];
    if (!row || depth > deepest) return undefined;
    for (let cell = row[opposite[side]]; cell; cell = cell[side]) {
      const match = this.#matchAt(cell, side, ids, position, depth);
      if (!match) return undefined;
      [cell, position] = match;
    }
    return position;
  }

  /** A call in a result may take a token from beside the call that gave the result. Both then grow by that token. */
  #grow(row: Row, side: Side, id: string, depth: number): Cell | undefined {
    const { call } = row;
    if (!call || depth > deepest || this.#borrowed++ > mostBorrowed) return undefined;
    const edge = call[side];
    const neighbour = edge[side] ?? this.#grow(edge.row, side, id, depth + 1);
    if (neighbour?.token[0] !== id) return undefined;
    const ending = edge.reaching[opposite[side]];
    ending.splice(ending.indexOf(call), 1);
    neighbour.reaching[opposite[side]].push(call);
    neighbour.isTaken = true;
    call[side] = neighbour;
    this.#arguments[call.step]![side].push(id);
    return this.#append(row, side, neighbour.token);
  }
}

function matchWritten(first: Cell, last: Cell, side: Side, ids: string[], position: number): number | undefined {
  for (let cell = first; cell.token[0] === ids[position++]; cell = cell[side]!) if (cell === last) return position;
  return undefined;
}

function cellsOf(row: Row): Cell[] {
  const cells: Cell[] = [];
  for (let cell = row.left; cell; cell = cell.right) cells.push(cell);
  return cells;
}

function toStretch(row: Row): Stretch {
  const cells = cellsOf(row);
  const indexes = new Map(cells.map((cell, index) => [cell, index]));
  const calls = cells.flatMap((cell, start) => cell.reaching.right.toReversed().map(({ step, right }) => ({ step, start, end: indexes.get(right)! + 1 })));
  return { tokens: cells.map(({ token }) => token), calls };
}
