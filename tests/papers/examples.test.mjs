// The programs of examples/languages, and how their macros answer mistakes.
import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { test } from "node:test";
import { copyExample } from "../support/examples.mjs";
import { checkError } from "../support/expand.mjs";
import { checkout, printed } from "../support/project.mjs";

const outputs = {
  studies: [
    "Ada (Languages): approved",
    "Ben (Languages): not yet",
    "  only in spring: Networks",
    "  take only one of: Logic, Proofs for Poets",
    "  before Algorithms, take: Programming",
    "  before Networks, take: Programming",
    "  before Compilers, take: Algorithms, Semantics",
    "  outside the field: Networks",
    "  take 2 of: Programming, Compilers",
    "Cai (Systems): not yet",
    "  take 2 of: Algorithms, Networks, Operating Systems",
    "  earn 6 points from: Networks, Operating Systems",
  ],
  locks: ["deposited 10", "Ada starts at 110", "Ben starts at 110", "Ada ends at 110", "Ben ends at 110", "deposited 5", "statement: 115"],
  conditions: ["begin", "black line", "red circle", "end", "black apology", "nothing handles tooHard"],
  enums: ["2 spades 1 undefined"],
  dispatch: ["h", "hu", "h", "hi", "ignored scroll", 'Goodbye, saved "hi"'],
};

for (const [name, lines] of Object.entries(outputs)) {
  test(`examples/languages/${name}`, (t) => {
    assert.equal(printed(copyExample(t, "languages").panela(["run", `${name}/main.js`])), lines.join("\n"));
  });
}

const root = path.join(checkout, "examples/languages");
const using = (module) => ({ root, modules: [module] });

test("the studies language has 27 metamorphism rules", () => {
  const source = fs.readFileSync(path.join(root, "studies/studies.js"), "utf8");
  assert.equal(source.slice(source.search(/^metamorph/m)).match(/^ +rule /gm).length, 27);
});

checkError("a mistake deep in a degree's rules is reported on its line", `
  studies review {
    course Logic "Logic" 2 points in autumn
    course Sleep "Sleep" 9 points in winter // error
  }
`, /autumn|half/, using("./studies/studies.js"));

checkError("a member listed twice", "enumeration Suit {\n  clubs,\n  clubs // error\n}", /clubs is listed twice/, using("./enums/enumeration.js"));
checkError("a handler of an unknown procedure", '\nhandle absent "key" () { } // error', /absent is not declared/, using("./dispatch/procedures.js"));
