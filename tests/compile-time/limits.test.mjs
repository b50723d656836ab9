import assert from "node:assert/strict";
import { test } from "node:test";
import { transform } from "panela";
import { check, checkError } from "../support/expand.mjs";
import { source, withBody } from "./support.mjs";

for (const [name, body] of Object.entries({
  "an endless loop": "for (;;);",
  "a loop that catches": "for (;;) try { for (;;); } catch {} finally { continue; }",
  "a loop in an async function": "(async () => { for (;;); })(); return #{ };",
  "a backtracking regular expression": "/(a+)+$/.test('a'.repeat(64) + 'b');",
  "a loop of requests": "for (;;) try { sourceText(#{ a }); } catch {}",
})) {
  checkError(`${name} meets the time limit`, withBody(body), /limit[^]*compileTimeMs/, { limits: { compileTimeMs: 50 } });
}

checkError(
  "the time is for all of a file's calls",
  withBody("for (const end = Date.now() + 10; Date.now() < end; ); return #{ };", "", "m;".repeat(20)),
  /compileTimeMs/,
  { limits: { compileTimeMs: 100 } },
);

for (const [name, body] of Object.entries({
  "a growing list": "const list = []; for (;;) list.push({});",
  "a hog that catches": "const list = []; for (;;) try { list.push(new Array(1e5).fill(0)); } catch {}",
  "one large block": "new ArrayBuffer(2 ** 30); return #{ };",
  "a doubling string": "for (let text = 'a'; ; ) text += text;",
  "data that shares its parts": source`let data = []; for (let i = 0; i < 60; i++) data = [data, data]; return #{ %{ data } };`,
  "syntax that repeats a long string": "return Array(1000).fill(makeValue('a'.repeat(1e6), null));",
})) {
  checkError(`${name} meets the memory limit`, withBody(body), /limit[^]*compileTimeBytes/, {
    limits: { compileTimeBytes: 16 << 20, compileTimeMs: 120_000 },
  });
}

checkError("a limit below the engine's own needs is reported", withBody("return #{ };"), /compileTimeBytes/, { limits: { compileTimeBytes: 1 } });

const recursion = withBody("(function again() { again(); })();");
checkError("endless recursion is an ordinary error", recursion, /Maximum call stack/);
test("so it is off the main thread", () => assert.rejects(transform(recursion, { filename: "main.js" }), /Maximum call stack/));
checkError("so it is deep inside brackets", recursion.replace(/m$/, `${"[".repeat(1900)}m${"]".repeat(1900)}`), /Maximum call stack/);

checkError("syntax that holds itself is an error", withBody("const d = makeDelim('()', []); d.token.inner.push(d); return [d];"), /Maximum call stack/);
checkError("a macro that expands itself without end meets a limit", withBody("return localExpand(#{ m });"), /limit/);

check(
  "the engine can be entered again, many times over",
  source`macro depth { case { _ $n:num } => {
    const n = unwrapSyntax(#{ $n });
    return n === 0 ? #{ 0 } : #{ %{ unwrapSyntax(getExpr(#{ depth %{ n - 1 } }).result) + unwrapSyntax(stx[1]) } };
  } }
  console.log(depth 500);`,
  String((500 * 501) / 2),
);
