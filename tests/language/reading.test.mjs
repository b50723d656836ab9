// Source becomes token trees before any parsing.
import { check, checkError, checkMatches } from "../support/expand.mjs";

const same = "macro same { rule { { $t ... } } => { $t ... } }";
const two = "macro two { rule { } => { 2 } }";
const ts = { filename: "main.ts" };
const jsx = { filename: "main.jsx" };
const tsx = { filename: "main.tsx" };

checkMatches("brackets, templates and elements are one tree each", "$x", {
  "(a, b)": true, "[a, b]": true, "{ a; b }": true, "`a ${b} c ${`${d}`}`": true, "<a b={c}>d <e /></a>": true, "<>a</>": true,
  "/[)]/": true, "1_000n": true, "a`b`": false,
});

check("macros expand in a template literal's holes, at any depth", `${two} console.log(\`two \${two} \${\`\${[two]}\`}\`);`, "two 2 2");

check("variables are substituted in a template literal's holes, not in its text", `
  macro greet { rule { ($x:expr) } => { \`$x \${$x} \${[$x].length}\` } }
  console.log(greet(1 + 1));
`, "$x 2 1");

check("a repetition reaches into a template literal", `
  macro labels { rule { ($x ...) } => { [$(\`<\${$x}>\`) (,) ...] } }
  console.log(labels(1 2));
`, "[ '<1>', '<2>' ]");

check("a tagged template keeps its raw text", `${same} same { console.log(String.raw\`\\u{ \\n \${1}\`); }`, "\\u{ \\n 1");

check("macros expand in JSX holes, not in its text or attribute names", `${two}
  console.log(<a two="two" n={two} {...{ m: two }}>two {two}{/* two */}<b>{[two]}</b></a>);
`, '<a two="two" n="2" m="2">two 2<b>2</b></a>', jsx);

check("variables are substituted in JSX holes and tags", `
  macro wrap { rule { ($tag:ident, $x:expr) } => { <$tag title={$x}>{$x}<$tag /></$tag> } }
  const Loud = ({ title }) => title ?? "!";
  console.log(wrap(i, 1 + 1), wrap(Loud, "hi"));
`, '<i title="2">2<i></i></i> hi', jsx);

check("JSX text is not code", `${same} same { console.log(<p>it's (a // b /* \`c</p>); }`, "<p>it's (a // b /* `c</p>", jsx);

// If one of these slashes were read the other way, the quote after it would start a string that never ends.
const beforeRegex = [
  "x = () =>", "x = async () => await", "x = () => {}\n", "class A {}", "class B extends Object {}", "async function f() {}",
  "function* g() {}", "for (x of", "for await (x of [])", "x = x ??", "x ||=", "x = [...", "x = 2 **", "x = `${", "try {} catch {}",
  "try {} finally {}", "switch (x) {}", "do {} while (0)", "done: {}", "if (x) {} else", "x = new", "x = x ?", "x = x in", "x = void",
];
const closers = { "for (x of": ".source);", "x = [...": ".source];", "x = `${": "}`;", "x = x ?": " : 0;", "x = new": ".constructor;", "x = x in": ";" };
check("a regex may follow today's constructs", `${same}
  var x = 1;
  same {
    ${beforeRegex.map((prefix) => `${prefix} /'/${closers[prefix] ?? ".test(x);"}`).join("\n")}
    function* steps() { yield /'/; }
    console.log(steps().next().value);
  }
`, "/'/");

const beforeDivision = [
  "x++", "x--", "o.return", "o?.if", "o?.[0]", "o.if (1)", "o?.while(1)", "o.typeof", "`8`", "class {}", "class A extends Object {}",
  "async function () {}", "function* () {}", "of", "async", "get", "let", "null", "true", "8.", "new.target", "(() => {})", "{ a: 1 }",
];
check("a division may follow today's constructs", `${same}
  var x = 8, of, async, get, let, y, o = { if() {}, while() {} };
  same {
    ${beforeDivision.map((prefix) => `y = ${prefix} / 2 + '/';`).join("\n")}
    class Counter { #in = 8; half = this.#in / 2 + '/'; }
    console.log(new Counter().half);
  }
`, "4/");

check("TypeScript's x!, return types and type arguments decide a slash", `${same}
  same {
    const n: number | undefined = 8, id = <T>(x: T) => x;
    function f(): { a: number } { return { a: 1 }; } /'/.test("");
    function g(): Array<number> { return []; } /'/.test("");
    interface I {} /'/.test("");
    enum E {} /'/.test("");
    namespace N {} /'/.test("");
    const h = function (): void {} as any / 2 + '/';
    console.log(n! / 2 + '/', id<number>(n)! / 2 + '/', !/'/.test(""), <number>n / 2 + '/', h);
  }
`, "4/ 4/ true 4/ NaN/", ts);

check("generic arrows and function types are not JSX", `${same}
  same {
    type F = <T>(x: T) => T;
    interface G { <T>(x: T): T; m: new <T>(x: T) => T }
    const a: F = <T,>(x: T) => x, b: <T>(x: T) => T = <T extends unknown>(x: T) => x, c = <const T,>(x: T) => x;
    const Show = <T,>({ v }: { v: T }) => <i>{v}</i>;
    console.log(a(1) < b(2), c(3), <Show<number> v={4} />);
  }
`, "true 3 <i>4</i>", tsx);

check("angle brackets that start no whole element are punctuation", `
  operator (<->) 2 left { $a, $b } => #{ [$b, $a] }
  macro tagged { rule { (<$t>) } => { $t } }
  const a = 1, b = 2;
  console.log(a <-> b, tagged(<b>), a <b, a<b>a);
`, "[ 2, 1 ] 2 true false", jsx);

for (const ending of ["js", "mjs", "cjs", "jsx", "tsx"]) {
  checkMatches(`JSX is read in .${ending}`, "$x", { "<a></a>": true }, { filename: `main.${ending}` });
}
for (const ending of ["sjs", "ts", "mts", "cts"]) {
  checkMatches(`JSX is not read in .${ending}`, "< a / >", { "<a />": true }, { filename: `main.${ending}` });
}

check("a sloppy script keeps its old forms", `${same}
  same {
    var yield = 010, await_ = "\\101", static = 1;
    with ({ w: 2 }) console.log(yield, await_, static + w);
    if (true) function annex() { return "b"; }
    console.log(annex());
  }
`, ["8 A 3", "b"], { filename: "main.cjs" });

check("identifiers with escapes are the same name", `
  macro show { rule { () } => { caf\\u00e9 } }
  const café = 1, 𠮷 = 2;
  console.log((café => show() + caf\\u{e9} + 𠮷)(10));
`, "13");

checkError("an unclosed bracket is an error where it opens", `${two}\nconsole.log(two; // error\n`, /\(|\)/);
checkError("an unfinished template literal is an error", `${two}\nconsole.log(two);\n\`open // error`, /template/i);

check("a function type after extends may return a conditional type", `
  macro one { rule { } => { 1 } }
  type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
  console.log(one);
`, "1", { filename: "main.ts" });

check("a keyword type takes no type arguments", `
  macro one { rule { } => { 1 } }
  console.log(one as number < 2);
`, "true", { filename: "main.ts" });

check("what swc alone refuses in the user's text is let through beside a macro", `
  macro one { rule { } => { 1 } }
  function make() {
    class Shelf { static declare size: number; accessor?(): void; }
    return [Shelf.name, typeof Shelf.size, one];
  }
  console.log(...make());
`, "Shelf undefined 1", { filename: "main.ts" });

check("a slash after a call's braces in an expression divides", `
  macro pick { rule { ($n:num) { $x:expr } } => { $x } rule { { $x:expr } } => { $x } }
  const a = 2, b = 3;
  const x = pick (1) { 12 } / a / b, y = pick { 6 } / a / b;
  console.log(x, y);
`, "2 1");
