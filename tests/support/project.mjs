// Throwaway projects outside the checkout, in which `panela` and our development dependencies are installed.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { fileURLToPath } from "node:url";

export const checkout = path.resolve(fileURLToPath(import.meta.url), "../../..");
export const panelaCommand = path.join(checkout, "dist/command/main.js");

/** Long enough for a busy machine. It only turns a hang into a failure. */
export const patienceMs = 120_000;

/**
 * `files` maps relative paths to text, bytes, or an object to write as JSON. The project goes when the test `t` ends.
 * A `bare` project has nothing installed.
 */
export function createProject(t, files = {}, { bare = false } = {}) {
  const outer = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "panela-")));
  // Every test also tries a path with a space and an accent.
  const project = new Project(path.join(outer, "my café"));
  t.after(() => {
    const remove = () => fs.rmSync(outer, { recursive: true, force: true, maxRetries: 3 });
    return project.closers.length === 0 ? remove() : Promise.all(project.closers.map((close) => close())).finally(remove);
  });
  project.write({ "package.json": { private: true }, ...files });
  if (!bare) {
    project.link("../node_modules", path.join(checkout, "node_modules"));
    project.link("node_modules/panela", checkout);
    project.link("node_modules/.bin/panela", panelaCommand);
  }
  return project;
}

class Project {
  /** Functions that stop servers and watchers, called before the files are removed. */
  closers = [];

  constructor(root) {
    this.root = root;
  }

  path(name) {
    return path.resolve(this.root, name);
  }

  read(name) {
    return fs.readFileSync(this.path(name), "utf8");
  }

  has(name) {
    return fs.existsSync(this.path(name));
  }

  write(files) {
    for (const [name, content] of Object.entries(files)) {
      fs.mkdirSync(path.dirname(this.path(name)), { recursive: true });
      fs.writeFileSync(this.path(name), typeof content === "string" || Buffer.isBuffer(content) ? content : JSON.stringify(content));
    }
  }

  link(name, target) {
    fs.mkdirSync(path.dirname(this.path(name)), { recursive: true });
    fs.symlinkSync(this.path(target), this.path(name));
  }

  /** Runs a program in the project, and gives its `status`, `stdout` and `stderr`. */
  spawn(command, args, { env, ...options } = {}) {
    const result = spawnSync(command, args, { cwd: this.root, encoding: "utf8", timeout: patienceMs, env: this.environment(env), ...options });
    if (result.error) throw result.error;
    return result;
  }

  node(args, options) {
    return this.spawn(process.execPath, args, options);
  }

  panela(args, options) {
    return this.node([panelaCommand, ...args], options);
  }

  /** As in an npm script, with the project's tools on PATH, and without the marks of our own test run. */
  environment(extra) {
    const inherited = Object.entries(process.env).filter(([name]) => !/^(NODE_TEST_CONTEXT|NODE_ENV|FORCE_COLOR|npm_config_local_prefix)$/.test(name));
    const PATH = [this.path("node_modules/.bin"), this.path("../node_modules/.bin"), process.env.PATH].join(path.delimiter);
    return { ...Object.fromEntries(inherited), PATH, NO_COLOR: "1", ...extra };
  }
}

/** What a program printed, given that it must have succeeded. */
export function printed({ status, stdout, stderr }) {
  assert.equal(status, 0, `exit status ${status}\n${stdout}\n${stderr}`);
  return stdout.trimEnd();
}

/** What a program wrote to standard error, given that it must have failed with this status. */
export function complaint({ status, stdout, stderr }, expectedStatus = 1) {
  assert.equal(status, expectedStatus, `exit status ${status}\n${stdout}\n${stderr}`);
  return stderr;
}
