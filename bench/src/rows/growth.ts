// Whether a long-lived process, such as a dev server, grows as it transforms.
import { fileURLToPath } from "node:url";
import type { Sizes } from "../processes/many-transforms.js";
import { runNode } from "../run-node.js";
import { megabytes, type Row } from "../table.js";

/** Allocators keep a few more pages or fewer from one reading to the next. This much is 200 bytes for each transform. */
const noise = 2e6;

export const growthRow: Row = async () => {
  const script = fileURLToPath(new URL("../processes/many-transforms.js", import.meta.url));
  // V8 enlarges its young generation in any busy process, which would look like growth.
  const { before, after }: Sizes = JSON.parse(runNode("--expose-gc", "--max-semi-space-size=1", script, "10000"));
  return [
    {
      work: "A process after 10,000 transforms",
      ours: megabytes(after),
      against: ["Before them", megabytes(before)],
      result: after - before,
      format: (bytes) => `${megabytes(Math.abs(bytes))} ${bytes < 0 ? "less" : "more"}`,
      target: { atMost: noise },
    },
  ];
};
