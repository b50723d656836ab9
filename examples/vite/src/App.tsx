import { useReducer } from "react";
import { unless } from "panela/macros" with { type: "macro" };
import { state } from "./macros" with { type: "macro" };
import { summary, type Task, update } from "./tasks";

const firstTasks: Task[] = [
  { title: "Install Panela", done: true },
  { title: "Write a macro", done: false },
  { title: "Edit it while this page is open", done: false },
];

export function App() {
  const [tasks, dispatch] = useReducer(update, firstTasks);
  state draft = "";

  function add() {
    unless (draft.trim() === "") {
      dispatch({ kind: "add", title: draft.trim() });
      set_draft("");
    }
  }

  return (
    <main>
      <h1>Tasks</h1>
      <ul>
        {tasks.map((task, index) => (
          <li key={index}>
            <label>
              <input type="checkbox" checked={task.done} onChange={() => dispatch({ kind: "toggle", index })} /> {task.title}
            </label>
          </li>
        ))}
      </ul>
      <p>{summary(tasks)}</p>
      <input aria-label="New task" value={draft} onChange={(event) => set_draft(event.target.value)} />
      <button onClick={add}>Add</button>
      <button onClick={() => dispatch({ kind: "clear" })}>Clear finished</button>
    </main>
  );
}
