import { check, checkError } from "./support.mjs";

check("unless", `
  unless (1 > 2) console.log("a");
  unless (false || true) { console.log("no"); } else { console.log("b"); }
  if (false) { unless (true) console.log("no"); } else console.log("c");
  for (const n of [1, 2]) { unless (n === 2) continue; console.log(n); }
`, ["a", "b", "c", "2"]);
checkError("unless is not an expression", "const a = unless (b) c; // error", /`unless`.*statement/);
checkError("unless needs parentheses", "unless a { b(); } // error", /expected `\(`/);

check("cond takes the first true test, and runs nothing after it", `
  const say = (text, value) => (console.log(text), value);
  const ready = true;
  console.log(1 + cond { say("first", 0) => say("no"), ready => 2, say("no") => 3, else => say("no"), }, cond { else => 4 });
`, ["first", "3 4"]);
check("cond keeps each test and value whole, and expands macros in them", `
  let a;
  console.log(cond { a = 0 => "no", 2 |> isNaN => "no", (await 1) ? 1 : 0 => a = 5, else => "no" }, a);
`, "5 5");
checkError("cond needs else", "cond {\n a => 1,\n b => 2, // error\n}", /last arm must be `else => value`/);
checkError("cond's else comes last", "cond {\n else => 1, // error\n b => 2,\n}", /`else` must be the last arm/);
checkError("cond's test is one expression", "cond {\n a b => 1, // error\n else => 2,\n}", /expected one condition/);

check("|> runs left to right", `
  const say = (text, value) => (console.log(text), value);
  console.log(say("value", 3) |> say("function", (n) => n + 1) |> String);
  let f = () => "old";
  console.log((f = () => "new", 1) |> f);
`, ["value", "function", "4", "new"]);
check("|> binds loosely, keeps a method's object, and may await", `
  const counter = { step: 10, add(n) { return n + this.step; } };
  const total = 1 + 2 |> counter.add |> (async (n) => n * 2);
  console.log(await total |> String, null ?? 4 |> Math.sqrt);
`, "26 2");
check("|> hides its variable", `
  const value = 2;
  const sum = (n) => (n === 0 ? 0 : n |> ((rest) => (m) => m + rest)(sum(n - 1)));
  console.log(value + 1 |> ((n) => n * value), sum(3));
`, "6 6");
checkError("|> needs a function", "a |> ; // error", /expected an expression/);

const logged = "console.error = (...values) => console.log(...values);";
check("dbg reports and gives its value, evaluated once", `${logged}
  let n = 5, d = 4;
  console.log(dbg(n++ %d) + 1, n, dbg(await { a: "b" }).a);
`, ["[main.js:3] n++ %d = 1", "[main.js:3] await { a: \"b\" } = { a: 'b' }", "2 6 b"], { filename: "main.js" });
check("dbg uses the real console", `${logged}
  ((console, value) => dbg(value + console))(1, 2);
`, "[main.tsx:2] value + console = 3", { filename: "main.tsx" });
checkError("dbg takes one value", "dbg(a, b); // error", /no rule of `dbg`/);
