import { assert, match, (|>) } from "panela/macros" with { type: "macro" };

export interface Task {
  id: number;
  title: string;
  done: boolean;
}

export type Action = { kind: "add"; title: string } | { kind: "toggle"; id: number } | { kind: "clear" };

export const filters = ["all", "open", "finished"] as const;
export type Filter = (typeof filters)[number];

// Add a kind of action, and `panela check --types` points here until it has an arm.
export function update(tasks: Task[], action: Action): Task[] {
  return match (action) {
    { kind: "add", title } => [...tasks, { id: nextId(tasks), title, done: false }],
    { kind: "toggle", id } => toggle(tasks, id),
    { kind: "clear" } => unfinished(tasks),
  };
}

export function select(tasks: Task[], filter: Filter): Task[] {
  return match (filter) {
    "all" => tasks,
    "open" => unfinished(tasks),
    "finished" => tasks.filter((task) => task.done),
  };
}

export function summary(tasks: Task[]): string {
  return match (tasks |> unfinished) {
    [] => "All done",
    [_] => "One task left",
    left => `${left.length} tasks left`,
  };
}

function toggle(tasks: Task[], id: number): Task[] {
  const found = tasks.find((task) => task.id === id);
  assert(found !== undefined, `there is no task ${id}`);
  const changed = { ...found, done: !found.done };
  return tasks.map((task) => (task === found ? changed : task));
}

function unfinished(tasks: Task[]): Task[] {
  return tasks.filter((task) => !task.done);
}

function nextId(tasks: Task[]): number {
  return Math.max(0, ...tasks.map((task) => task.id)) + 1;
}
