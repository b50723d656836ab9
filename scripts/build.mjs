// Builds dist/: `node scripts/build.mjs [addon] [typescript]`, both by default.
// It prints to standard error only, because npm runs it inside `npm pack --json`.
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { fail, outputOf, root, run } from "./tools.mjs";

const dist = path.join(root, "dist");
const pageStyle = "explain/page/style.css";
const steps = { addon: buildAddon, typescript: buildTypeScript };
const wanted = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(steps);

const unknown = wanted.find((step) => !Object.hasOwn(steps, step));
if (unknown) fail(`there is no build step "${unknown}"; the steps are ${Object.keys(steps).join(" and ")}`);
for (const step of wanted) steps[step]();

function buildAddon() {
  const messages = outputOf("cargo", ["build", "--release", "-p", "panela-node", "--message-format=json-render-diagnostics"], {
    ifMissing: "building Panela needs Rust, and cargo is not on PATH. Install it from https://rustup.rs",
  });
  // Cargo says where the library is, which depends on the platform and on the user's target folder.
  const library = messages
    .split("\n")
    .filter((line) => line.startsWith("{"))
    .map((line) => JSON.parse(line))
    .filter(({ reason, target }) => reason === "compiler-artifact" && target.name === "panela_node")
    .flatMap(({ filenames }) => filenames)
    .find((file) => /\.(so|dylib|dll)$/.test(file));
  if (!library) fail("cargo did not report a library for panela-node");
  publish("panela.node", fs.readFileSync(library));
}

function buildTypeScript() {
  // By path, because both versions of TypeScript that we test with claim the name `tsc`.
  const tsc = path.join(root, "node_modules/typescript-native/bin/tsc");
  if (!fs.existsSync(tsc)) fail("building Panela needs its development dependencies. Run `npm ci --include=dev`");

  const staging = fs.mkdtempSync(path.join(os.tmpdir(), "panela-build-"));
  process.on("exit", () => fs.rmSync(staging, { recursive: true }));
  // The page of `panela explain` runs in a browser. It goes first, so that a file that it shares is left as Node needs it.
  for (const project of ["npm/explain/page", "."]) {
    run(process.execPath, [tsc, "--project", project, "--outDir", staging], { stdio: ["ignore", process.stderr, "inherit"] });
  }
  fs.copyFileSync(path.join(root, "npm", pageStyle), path.join(staging, pageStyle));

  const built = compiledFiles(staging);
  for (const name of built) publish(name, fs.readFileSync(path.join(staging, name)));
  for (const name of compiledFiles(dist)) if (!built.includes(name)) fs.rmSync(path.join(dist, name));
}

function compiledFiles(folder) {
  return fs.readdirSync(folder, { recursive: true }).filter((name) => /\.(js|ts|css)$/.test(name));
}

/** Replaces a file by renaming: writing into an addon that a running process has loaded would crash it. */
function publish(name, bytes) {
  const file = path.join(dist, name);
  if (fs.existsSync(file) && fs.readFileSync(file).equals(bytes)) return;
  const temporary = `${file}.${process.pid}.tmp`;
  fs.mkdirSync(path.dirname(file), { recursive: true });
  fs.writeFileSync(temporary, bytes, { mode: bytes.toString("latin1", 0, 2) === "#!" ? 0o755 : 0o644 });
  fs.renameSync(temporary, file);
}
