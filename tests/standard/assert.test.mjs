import { check, checkError } from "./support.mjs";

const fails = (name, setUp, call, expected) =>
  check(name, `${setUp}\ntry { ${call}; console.log("passed"); } catch (error) { console.log(error.message); }`, expected);

fails("a comparison shows both sides", "const wanted = 23, stock = { count: 17 };", "assert(wanted <= stock.count)",
  ["assertion failed: wanted <= stock.count", "  wanted = 23", "  stock.count = 17"]);
fails("literals are not repeated", 'const user = { name: "ann" };', 'assert(user.name === "bob")',
  ['assertion failed: user.name === "bob"', '  user.name = "ann"']);
fails("a lone value", "const user = null;", "assert(user)", ["assertion failed: user", "  user = null"]);
fails("a constant", "", 'assert(false, "unreachable")', "unreachable: false");
fails("a message", "const n = -1;", "assert(n >= 0, `bad size ${n}`,)", ["bad size -1: n >= 0", "  n = -1"]);
fails("both sides of ||", "const a = 1, b = 2;", "assert(a > 5 || !b)", ["assertion failed: a > 5 || !b", "  a = 1", "  b = 2"]);
fails("an operand that && skips is neither run nor shown", "const a = null;", "assert(a !== null && a.b > 1)",
  ["assertion failed: a !== null && a.b > 1", "  a = null"]);
fails("typeof of an undeclared name", "", 'assert(typeof nowhere === "string")',
  ['assertion failed: typeof nowhere === "string"', '  typeof nowhere = "undefined"']);
fails("values that JSON cannot show", "const a = { n: 1n }, b = Symbol('s');", "assert(a === b)",
  ["assertion failed: a === b", "  a = …", "  b = Symbol(s)"]);
fails("source text stays text", "const a = 1;", "assert(a === `\\${\"x\"}'\\n`.length + 9)",
  ["assertion failed: a === `\\${\"x\"}'\\n`.length + 9", "  a = 1", "  `\\${\"x\"}'\\n`.length + 9 = 17"]);
fails("in and instanceof", "const o = {};", 'assert("a" in o || o instanceof Error)', ['assertion failed: "a" in o || o instanceof Error', "  o = {}", "  o = {}"]);

fails("errors, NaN and undefined", "const e = new RangeError('far'), n = NaN; let u;", "assert(e === n || u)",
  ["assertion failed: e === n || u", "  e = RangeError: far", "  n = NaN", "  u = undefined"]);
fails("other conditions are shown whole", "const a = null, b = 0;", "assert(a ?? (b ? 1 : b))", ["assertion failed: a ?? (b ? 1 : b)", "  a ?? (b ? 1 : b) = 0"]);
fails("parentheses, optional chains and negative numbers", "const a = null, b = 2;", "assert(!(a?.b === undefined && (b + 1) * 2 > -1))",
  ["assertion failed: !(a?.b === undefined && (b + 1) * 2 > -1)", "  a?.b = undefined", "  (b + 1) * 2 = 6"]);
fails("a regular expression", "const s = 'x';", "assert(/=|</.test(s))", ["assertion failed: /=|</.test(s)", "  /=|</.test(s) = false"]);
fails("a message that assigns an operand", "let n = 1;", "assert(n > 1, n++)", ["1: n > 1", "  n = 1"]);
fails("a macro that looks like a variable runs once", "let n = 0; macro next { rule { } => { (++n) } }", "assert(next > 5)",
  ["assertion failed: next > 5", "  operand 1 = 1"]);
fails("other standard macros as operands", "const a = [2];", "assert(match (a) { [n] => n } === (a |> String))",
  ["assertion failed: match (a) { [n] => n } === (a |> String)", "  operand 1 = 2", '  operand 2 = "2"']);

check("an operand of an earlier round is not shown", `
  const queue = [{ n: 1 }, null];
  let item;
  try { while ((assert((item = queue.shift()) && item.n > 0), true)); } catch (error) { console.log(error.message.includes("item.n =")); }
`, "false");

check("it yields once, and starts a line after one without a semicolon", `
  function* ask() {
    const a = [1]
    assert(yield)
    assert(a[0] === 1)
    assert(a)
  }
  const steps = ask();
  steps.next();
  try { steps.next(0); } catch (error) { console.log(error.message); }
`, ["assertion failed: yield", "  yield = 0"]);

check("each operand runs once, in order, and the message only on failure", `
  const say = (text, value) => (console.log(text), value);
  const box = { get size() { return say("size", 1); } };
  assert(box.size === say("right", 1) && say("last", true), say("no"));
  try { assert(box.size !== 1, say("message", "m")); } catch {}
`, ["size", "right", "last", "size", "message"]);

check("an operand is shown as it was when it was read", `
  let n = 1;
  try { assert(n === ++n); } catch (error) { console.log(error.message.split("\\n").slice(1).join()); }
`, "  n = 1,  ++n = 2");

check("it is an expression that gives undefined, and may await", `
  const positive = (n) => assert(n > 0);
  console.log(positive(1), assert(await 1 === 1, await "m"));
`, "undefined undefined");

check("private names", `
  class A { #a; static has(o) { assert(#a in o); return true; } }
  console.log(A.has(new A()));
`, "true");

check("its own names and globals are not the caller's", `
  function f(operand, operands, headline, Error, String) { assert(operand + operands === headline, Error); }
  try { f(1, 2, 4, "mine"); } catch (error) { console.log(error.name, error.message); }
`, ["Error mine: operand + operands === headline", "  operand + operands = 3", "  headline = 4"]);

checkError("no condition", "assert(); // error", /no rule of `assert`.*expected an expression/);
checkError("a third argument", "assert(a, b, c); // error", /at most one message/);
