import assert from "node:assert/strict";
import { test } from "node:test";
import { check, checkError, expand } from "./support.mjs";

/** Which arm each value takes. */
const arms = (name, body, values, expected) =>
  check(name, `console.log([${values}].map((v) => match (v) { ${body} }).join(" "));`, expected);

arms("literals compare strictly", `1 => "one", "1" => "text", -1 => "minus", 1n => "big", true => "yes", \`t\` => "t", _ => "no"`,
  `1, "1", -1, 1n, true, "t", [1], 0`, "one text minus big yes t no no");
arms("null, undefined, NaN and Infinity", `null => "a", undefined => "b", NaN => "c", Infinity => "d", -Infinity => "e", _ => "no"`,
  `null, undefined, 0 / 0, 1 / 0, -1 / 0, "x"`, "a b c d e no");
arms("strings that look like pattern syntax", `"|" | "," => "a", ["...", "_"] => "b", "if" | "=>" => "c", _ => "no"`,
  `"|", ",", ["...", "_"], "=>", ["...", 1]`, "a a b c no");
arms("a dotted name is a constant", `Math.PI => "pi", _ => "no"`, "Math.PI, 3", "pi no");
arms("arrays match by length", `[] => "none", [a] => a, [a, b,] => a + b, [_, _, ...rest] => rest.join("+"), _ => "no"`,
  `[], [1], [1, 2], [1, 2, 3, 4], "ab", { length: 0 }, null`, "none 1 3 3+4 no no no");
arms("an unnamed rest", `[1, ...] => "a", [2, ..._] => "b", [...all] => all.length`, "[1], [2, 3], [3, 4, 5]", "a b 3");
arms("an object's properties must exist", `{ a, b: { c } } => a + c, { a } => "a=" + a, {} => "object", _ => "no"`,
  `{ a: 1, b: { c: 2 } }, { a: 1, b: null }, { a: undefined }, { b: 1 }, null, "a", undefined`, "3 a=1 a=undefined object no no no");
arms("keys may be keywords, strings and numbers", `{ default: a, "b-c": b, 0: c, null: d } => a + b + c + d`,
  `{ default: 1, "b-c": 2, 0: 3, null: 4 }`, "10");
arms("classes", `RangeError { message } => message, instanceof globalThis.Error => "error", Map { size: 0 } => "empty", Map {} => "map", _ => "no"`,
  `new RangeError("far"), new TypeError(), new Map(), new Map([[1, 2]]), { message: "x" }`, "far error empty map no");
arms("typeof and @", `s @ typeof "string" => s.length, [n @ (1 | 2), ...] => n, typeof "function" => "f", _ => "no"`,
  `"abc", [2, 0], [3], Map`, "3 2 no f");
arms("alternatives bind from the side that matched", `[x, 0] | [0, x] | { x } => x, _ => "no"`, "[5, 0], [0, 6], { x: 7 }, [1, 1]", "5 6 7 no");
arms("a failed guard goes on", `n if (n > 9) => "big", [n] if (n > 9) => "boxed", n => typeof n`, "10, 1, { }", "big number object");

check("only the chosen guards and result run, in order", `
  const say = (text, value) => (console.log(text), value);
  match (say("subject", 2)) { 1 if (say("no")) => 0, 2 if (say("guard", false)) => say("no"), 2 => say("result"), _ => say("no") };
`, ["subject", "guard", "result"]);

check("a property path is read once, also when an arm narrows it", `
  let reads = 0;
  const box = { get item() { reads++; return { kind: "c" }; } };
  console.log(match (box.item) { { kind: "a" } => box.item, { kind: "b" } => 2, { kind: "c" } => false && box.item }, reads);
`, "false 1");

check("a guard that assigns the subject's variable does not change the subject", `
  let x = 1;
  const bump = () => (x++, false);
  console.log(match (x) { _ if (bump()) => "guard", 1 => "one", _ => "other" });
`, "one");

check("no match throws a TypeError that holds the value", `
  for (const v of [3, "3", Object.create(null), Symbol("s"), undefined]) {
    try { match (v) { 1 => "one" }; } catch (error) { console.log(error.name, error.message, error.value === v); }
  }
`, Array(5).fill("TypeError no arm matches true"));

arms("arms that ask for one tag", `0 => "zero", { kind: "a", n } if (n > 1) => n, all @ { kind: "a" | null } => all.kind + "!", { kind: undefined } => "unset", _ => "no"`,
  `0, { kind: "a", n: 2 }, { kind: "a" }, { kind: null }, { kind: undefined }, {}, null, undefined, Object.assign(() => {}, { kind: "a" })`,
  "zero 2 a! null! unset no no no no");
arms("a string is neither an array nor an object", `[] => "a", [_, ...] => "b", [...] => "c", { length: 0 } => "d", { length: 1 } => "e", _ => "no"`,
  `"", "x", { length: 1 }, [], [1], 0, true`, "no no e a b no no");

check("subjects of every kind", `
  const nothing = undefined;
  console.log(match (null) { {} => 1, [] => 2, null => 3 }, match ("a") { { length } => 0, s => s }, match (-1) { [] => 0, [_] => 1, n => n },
    match (nothing) { { a: 1 } => 1, { a: 2 } => 2, _ => 4 }, match (1) { { a: 1 } => 1, { a: 2 } => 2, _ => 5 }, match ({ a: 6 }) { { a } => a },
    match ((0, 7)) { n => n }, match (() => 8) { f => f() });
`, "3 a -1 4 5 6 7 8");

check("a call that comes back into the same match keeps its own bindings", `
  const arrow = (v) => match (v.at) { [a, b] if (arrow(a) > 0) => arrow(b) + arrow(a), n => n };
  function withDefault(v, sum = match (v) { [a, b] => withDefault(a) + withDefault(b), n => n }) { return sum; }
  const queue = [[1], [2], []];
  class Link { text = match (queue.shift()) { [n] => new Link().text + n, _ => "" }; }
  console.log(arrow({ at: [{ at: 1 }, { at: [{ at: 2 }, { at: 3 }] }] }), withDefault([[1, 2], [3, 4]]), new Link().text);
`, "6 10 21");

check("runs that overlap keep their own bindings", `
  const load = async (v) => match (v) { [n] => (await null, n) };
  console.log(await Promise.all([load([1]), load([2])]));
`, "[ 1, 2 ]");

check("in the heads of loops, switches and classes, and under a label", `
  const seen = [];
  outer: for (let i = match ([0]) { [n] => n }; match ([i]) { [n] => n < 2 }; i = match ([i]) { [n] => n + 1 }) {
    for (const x of match ([[i]]) { [list] => list }) { seen.push(x); continue outer; }
  }
  do seen.push("do"); while (match ([0]) { [n] => n });
  switch (match ([1]) { [n] => n }) { case match ([1]) { [n] => n }: seen.push("case"); }
  if (match ([0]) { [n] => n }) ; else if (match ([1]) { [n] => n }) seen.push(match (["else"]) { [n] => n });
  class A extends (match ([Array]) { [base] => base }) { [match (["key"]) { [key] => key }] = 1; }
  const { a = match ([2]) { [n] => n } } = {};
  console.log(seen.join(), new A().key, a);
`, "0,1,do,case,else 1 2");

check("in subjects and guards", `
  console.log(match (match ([1]) { [n] => [n + 1] }) { [n] if (match ([n]) { [m] if (m > n) => true, _ => false }) => "no", [n] => n });
`, "2");

check("closures of every kind in a loop's head, also beside await", `
  const later = [], queue = [[1], [2], []];
  const each = (list) => { let index = 0; return () => list[index++]; };
  for (const next = each(queue); match (next()) { [n] => later.push(function () { return n; }, (m = n) => m, () => new (class { m = n; })().m), _ => 0 }; );
  for (const next = each(queue); match (next()) { [n] => later.push(() => n) && await n, _ => 0 }; );
  for (const next = each(queue); match (next()) { [n] if (later.push(() => n)) => 1, _ => 0 }; );
  console.log(later.map((f) => f()).join(""));
`, "1112221212");

check("it starts a line after one without a semicolon", `
  const a = [1]
  match (a) { [n] => console.log(n) }
  match (a[0]) { 1 => console.log(2), _ => 0 }
  match (a) { _ => ({}) }
  match (a) { _ => { a } }
`, ["1", "2"]);

check("it is one operand, wherever an expression may stand", `
  class Shop { static size = match ([2]) { [n] => n }; }
  function f(a = match ([3]) { [n] => n + 1 }) { return a; }
  console.log(2 * match (1) { 1 => 1 + 2, _ => 0 } + 1, Shop.size, f(), \`\${match ([5]) { [n] => n }}\`, "ab".match(/b/)[0]);
`, "7 2 4 5 b");

check("matches nest and recurse", `
  const sum = (tree) => match (tree) { [head, ...tail] => match (tail) { [] => 0, tail => sum(tail) } + sum(head), n => n };
  console.log(sum([1, [2, [3]], 4]));
`, "10");

check("await, yield, this and arguments keep their meaning", `
  const shop = { rate: 2, async price() { return match (await [3]) { [n] if (await n) => (await n) * this.rate + arguments[0] }; } };
  function* each(x) { return match (x) { { item } => (yield () => item) + item }; }
  const steps = each({ item: "i" });
  console.log(await shop.price(1), steps.next().value(), steps.next("h").value);
`, "7 i hi");

check("an arm with both await and a closure gives a promise without awaiting it", `
  const result = match ([2, 3]) { [k, j] => (await j, Promise.all([1, 2].map(async (n) => await n * k))) };
  console.log(result instanceof Promise, await result);
`, "true [ 2, 4 ]");

check("await inside an arm's own closure needs no async caller", `
  function later(x) { return match (x) { [n] => async () => await n }; }
  console.log(await later([4])());
`, "4");

check("closures keep their own bindings, also in a loop's head", `
  const later = [];
  for (const x of [[1], [2]]) later.push(match (x) { [n] => () => n });
  const queue = [[3], [4], []];
  while (match (queue.shift()) { [n] => later.push(({ get() { return n; } }).get), _ => false });
  console.log(later.map((f) => f()).join());
`, "1,2,3,4");

check("a binding is visible in its own arm only", `
  const n = "outer";
  const pick = (v) => match (v) { [n] if (n > 1) => n, { n } => n, _ => n };
  console.log(pick([2]), pick([0]), pick({ n: 3 }), n);
`, "2 outer 3 outer");

check("a binding may have the subject's name", `
  const x = [[1]];
  console.log(match (x) { [x] if (x.length > 1) => "long", [[x]] => x }, match (x) { [x] => x.length });
`, "1 1");

check("its own names and globals are not the caller's", `
  function f(subject, result, value, Array, TypeError, JSON) {
    try { match (value + 1) { [] => 0 }; } catch (error) { console.log(error.name, error.value); }
    return match ([subject]) { [value] if (value > 1) => result, _ => [subject, result, value].join() };
  }
  console.log(f(1, 2, 3));
`, ["TypeError 4", "1,2,3"]);

check("a macro may write a match, with bindings apart from its caller's", `
  macro firstOr { rule { ($list:expr, $fallback:expr) } => { match ($list) { [n, $[...]] if (n > 0) => n, _ => $fallback } } }
  const n = 9;
  console.log(firstOr([1], n), firstOr([0], n));
`, "1 9");

check("JSX in arms", `
  const Item = ({ v }) => <p>{match (v) { { tag: Tag @ _ , text } => <Tag>{text}</Tag>, _ => null }}</p>;
  console.log(<Item v={{ tag: "b", text: "hi" }} />);
`, "<p><b>hi</b></p>", { filename: "main.tsx" });

test("a match that succeeds calls nothing and imports nothing", () => {
  const code = expand(`f(match (x) { 1 | 2 => "low", { size } => size, _ => "other" });`);
  assert.doesNotMatch(code, /=>|function|import|require/);
});

test("a match of 500 arms", () => {
  const body = Array.from({ length: 500 }, (_, n) => `{ kind: "k${n}", size } => size + ${n}`).join();
  assert.match(expand(`f(match (x) { ${body} });`, { filename: "main.ts" }), /satisfies \{ "kind": "k0" \| .* \| "k499"/);
});

const refused = (name, arm, message) => checkError(name, `match (x) {\n  0 => 0,\n  ${arm} // error\n}`, message);

refused("an expression is no pattern", "a + 1 => 1,", /`a \+ 1` is not a pattern.*x if \(condition\)/);
refused("a capitalised name would match everything", "Error => 1,", /`Error` would be a new variable; test a class with `Error \{\}`/);
refused("a name bound twice", "[a, { a }] => 1,", /binds `a` twice/);
refused("alternatives that bind different names", "[a] | [b] => 1,", /must bind the same names/);
refused("an empty alternative", "1 | => 1,", /a pattern is missing/);
refused("a hole", "[a, , b] => 1,", /missing before a comma/);
refused("a rest that is not last", "[...a, b] => 1,", /must come last/);
refused("a pattern after the dots", "[...[a]] => 1,", /only a name may follow/);
refused("a rest in an object", "{ a, ...b } => 1,", /already allows other properties/);
refused("a default in an object", "{ a = 1 } => 1,", /expected `name` or `key: pattern`/);
refused("an unknown typeof", 'typeof "int" => 1,', /`typeof` takes one of "string"/);
refused("instanceof without a name", "instanceof f() => 1,", /name of a class/);
refused("an arm after one that takes everything", "n => 1, 2 => 2,", /never reached/);
refused("a missing comma", "1 => 1 2 => 2,", /expected `,`/);
refused("a guard without parentheses", "n if n > 1 => 1,", /expected `\(`/);
checkError("no arms", "match (x) {} // error", /no rule of `match`/);
