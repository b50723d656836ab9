// What a task threw, in the terms of failure.rs.
import { importRuntime } from "./host.js";
import { BadCall, NoMatch } from "./sweet/errors.js";

export function describeThrown(thrown) {
  if (thrown instanceof BadCall) return { kind: "badCall", message: thrown.message, at: thrown.at };
  if (thrown instanceof NoMatch) return { kind: "noMatch", message: thrown.message };
  if (!(thrown instanceof Error)) {
    const message = typeof thrown === "string" ? thrown : importRuntime("console.js").show(thrown);
    return { kind: "exception", message, stack: "" };
  }
  const kind = ["invalid string length", "string too long"].includes(thrown.message) ? "longString" : "exception";
  return { kind, message: Error.prototype.toString.call(thrown), stack: String(thrown.stack) };
}
