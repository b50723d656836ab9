import fs from "node:fs";
import path from "node:path";
import { checkout, createProject } from "./project.mjs";

const examples = path.join(checkout, "examples");

/** The folders of examples/ that are projects of their own. */
export function exampleProjects() {
  return fs.readdirSync(examples).filter((name) => fs.existsSync(path.join(examples, name, "package.json")));
}

export function copyExample(t, name) {
  const project = createProject(t);
  const isSource = (file) => !["node_modules", "dist"].includes(path.basename(file));
  fs.cpSync(path.join(examples, name), project.root, { recursive: true, filter: isSource });
  return project;
}
