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
check("cond's tests may hold macro calls and arrows", `
  console.log(cond { Boolean(match ([0]) { [n] => n }) => "no", [1].some((n) => n > 1) => "no", nameof(a.b) === "c" => "no", cond { 0 => 0, else => 1 } => "yes", else => "no" });
`, "yes");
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
check("|> binds more tightly than ? : and =", `
  let text;
  text = 1 |> String;
  console.log(typeof text, "x" |> isNaN ? "a" : "b", true ? 1 : 2 |> String, 0 || 2 |> ((n) => n * 2), [3].map((n) => n |> String));
`, "string a 1 4 [ '3' ]");
check("|> after a type", "console.log(1 as number |> String, 2 satisfies number |> String);", "1 2", { filename: "main.ts" });
check("|> hides its variable", `
  const value = 2;
  const sum = (n) => (n === 0 ? 0 : n |> ((rest) => (m) => m + rest)(sum(n - 1)));
  console.log(value + 1 |> ((n) => n * value), sum(3));
`, "6 6");
check("|> reads a property before it reads a method", `
  const box = { get item() { console.log("item"); return 1; }, get show() { console.log("show"); return String; } };
  box.item |> box.show;
`, ["item", "show"]);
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
