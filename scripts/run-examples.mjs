// Bundles and runs each example project, in a copy outside the checkout, as a user who took it would.
import { copyExample, exampleProjects } from "../tests/support/examples.mjs";
import { run } from "./tools.mjs";

const untilExit = { after: (cleanUp) => process.on("exit", cleanUp) };

for (const name of exampleProjects()) {
  console.log(`\n── examples/${name} ──`);
  run("npm", ["start", "--silent"], { cwd: copyExample(untilExit, name).root });
}
