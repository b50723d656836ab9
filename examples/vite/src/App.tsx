import { type SubmitEvent, useReducer } from "react";
import { comptime, unless } from "panela/macros" with { type: "macro" };
import { state } from "./macros" with { type: "macro" };
import { type Filter, filters, select, summary, type Task, update } from "./tasks";

// The file is read and parsed during the build. The bundle holds only the array.
const firstTasks: Task[] = comptime {
  const lines = readFile("./first-tasks.txt").trim().split(/\r?\n/);
  return lines.map((line, index) => ({ id: index + 1, title: line.slice(4), done: line.startsWith("[x]") }));
};

export function App() {
  const [tasks, dispatch] = useReducer(update, firstTasks);
  state draft = "";
  state filter: Filter = "all";

  function add(event: SubmitEvent) {
    event.preventDefault();
    unless (draft.trim() === "") {
      dispatch({ kind: "add", title: draft.trim() });
      set_draft("");
    }
  }

  return (
    <main>
      <h1>Tasks</h1>
      <nav>
        {filters.map((name) => (
          <button key={name} aria-pressed={name === filter} onClick={() => set_filter(name)}>
            {name}
          </button>
        ))}
      </nav>
      <ul>
        {select(tasks, filter).map(({ id, title, done }) => (
          <li key={id}>
            <label>
              <input type="checkbox" checked={done} onChange={() => dispatch({ kind: "toggle", id })} /> {title}
            </label>
          </li>
        ))}
      </ul>
      <p>{summary(tasks)}</p>
      <form onSubmit={add}>
        <input aria-label="New task" value={draft} onChange={(event) => set_draft(event.target.value)} />
        <button>Add</button>
        <button type="button" onClick={() => dispatch({ kind: "clear" })}>
          Clear finished
        </button>
      </form>
    </main>
  );
}
