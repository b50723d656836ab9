// Fills each target's corpus with the programs in the error fixtures and in the manual.
import fs from "node:fs";
import path from "node:path";
import { root } from "../scripts/tools.mjs";

function programs(folder, pattern) {
  const files = fs.readdirSync(path.join(root, folder), { withFileTypes: true }).filter((entry) => entry.isFile());
  const matches = files.flatMap(({ name }) => [...fs.readFileSync(path.join(root, folder, name), "utf8").matchAll(pattern)]);
  return matches.map(([, ending, text]) => `//${ending}\n${text}`);
}

const seeds = [
  ...programs("tests/errors/fixtures", /^--- main\.(\w+)\n(.*?)^---/gms),
  ...programs("docs", /^```([jt]sx?)\n(.*?)^```/gms),
];
for (const target of ["read", "expand"]) {
  const corpus = path.join(root, "fuzz/corpus", target);
  fs.mkdirSync(corpus, { recursive: true });
  seeds.forEach((seed, index) => fs.writeFileSync(path.join(corpus, `seed-${index}`), seed));
}
