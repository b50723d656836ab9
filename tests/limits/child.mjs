// Expands the job on standard input, and prints the error, or else the value of the program's variable `result`.
import { once } from "node:events";
import { json } from "node:stream/consumers";
import { Worker } from "node:worker_threads";
import * as panela from "panela";

/** On a thread with a large stack, because V8 parses long chains by recursion. */
async function resultOf(code) {
  const program = `${code}\nrequire("node:worker_threads").parentPort.postMessage(result);`;
  const [result] = await once(new Worker(program, { eval: true, resourceLimits: { stackSizeMb: 64 } }), "message");
  return result;
}

const { entry, source, options } = await json(process.stdin);
let code;
try {
  ({ code } = await panela[entry](source, options));
} catch (error) {
  if (!(error instanceof SyntaxError)) throw error;
  console.log(JSON.stringify({ error: error.message }));
}
if (code !== undefined) console.log(JSON.stringify({ result: await resultOf(code) }));
