import { match, (|>) } from "panela/macros" with { type: "macro" };

export interface Task {
  title: string;
  done: boolean;
}

export type Action = { kind: "add"; title: string } | { kind: "toggle"; index: number } | { kind: "clear" };

export function update(tasks: Task[], action: Action): Task[] {
  return match (action) {
    { kind: "add", title } => [...tasks, { title, done: false }],
    { kind: "toggle", index } => tasks.map((task, at) => (at === index ? { ...task, done: !task.done } : task)),
    { kind: "clear" } => unfinished(tasks),
  };
}

export function summary(tasks: Task[]): string {
  return tasks |> unfinished |> describe;
}

function unfinished(tasks: Task[]): Task[] {
  return tasks.filter((task) => !task.done);
}

function describe(left: Task[]): string {
  return match (left.length) {
    0 => "All done",
    1 => "One task left",
    count => `${count} tasks left`,
  };
}
