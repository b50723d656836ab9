// Calls generated from typed macros' own patterns always expand to a valid program, whatever the order of the rules.
import assert from "node:assert/strict";
import { test } from "node:test";
import { parseSync } from "oxc-parser";
import { expand } from "../support/expand.mjs";
import { seededRandom } from "../support/random.mjs";

// Keyword, name, result class, and each rule's pattern and templates. Tokens of a pattern are set apart by spaces.
const definitions = [
  ["macro", "calc", "expr", {
    "( $a:num )": "{ $a.toFixed() }",
    "( $a:ident )": "{ new $a }",
    "( $a:expr )": "{ $a ** -$a }",
    "( $a:expr , $b:expr )": "{ $a ?? $b($a)`t` }",
    "( $a:expr ; $b:exprs )": "{ new $a($b, 0, $b) }",
    "[ $t:tree ]": "{ () => $t }",
    "[ $t:tree as $y:type ]": "{ $t as $y[] }",
  }],
  ["macro", "make", "expr", {
    "object { $p:props }": "{ { first: 0, $p, last: 0 } }",
    "class ( $e:expr ) { $m:members }": "{ class extends $e { $m [0]() { } } }",
    "function ( $p:params ) $b:block": "{ async ($p) => $b }",
  }],
  ["macro", "when", "stmt", {
    "( $c:expr ) $a:stmt": "{ if ($c) $a }",
    "( $c:expr ) $a:stmt otherwise $b:stmt": "{ if (calc($c)) $a else $b }",
    "each ( $b:binding from $e:expr ) $s:stmt": "{ for (const $b of $e) $s }",
    "start ( $e:expr ) ;": "{ for (let i = $e; ;) $e; }",
    "switch ( $e:expr ) { $c:cases }": "{ switch ($e) { case 0: $c } }",
    "{ $s:steps }": "{ { $s$before [0]; $s$after } }",
  }],
  ["metamorph", "tree", "expr", {
    "$n:num": "{ -$n }",
    "leaf ( $e:expr )": "{ $e }",
    "both $a:tree $b:tree": "{ $a || $b }",
    "pick $a:tree $b:tree": "{ $a ? $b : $a.b }",
  }],
  ["metamorph", "steps", "(before: stmts, after: stmts)", {
    "": "{ } { }",
    "first { $s:stmts } $r:steps": "{ { $s } $r$before } { $r$after }",
    "last ( $e:expr ) $r:steps": "{ $r$before } { $r$after $e; }",
  }],
];

// What a caller may write for each class, chosen for being awkward to splice. `$_:class` is filled in in turn, and
// `FRESH` is a new name, since declaring one twice is an early error.
const samples = {
  num: ["1", "0.5", "1e3"],
  ident: ["a", "async", "of"],
  expr: [
    "$_:ident", "$_:num", "-a", "a ?? b", "a || b", "a = b", "a ? b : c", "a in b", "a?.b", "new A", "f().g", "{ a }", "function () { }",
    "class { }", "x => x", "async () => { }", "`t`", "( /r/ )", "a as T", "(a, b)", "a++", "(<a />)", "$_:calc", "$_:make", "1 + $_:calc",
  ],
  exprs: ["", "$_:expr", "$_:expr , ... a"],
  type: ["T", "A | B", "() => void", "keyof T", "A extends B ? C : D"],
  binding: ["FRESH", "[ FRESH = $_:expr ]", "{ FRESH }"],
  params: ["", "$_:binding", "$_:binding , ... FRESH"],
  props: ["", "a", "a : $_:expr , m ( ) $_:block ,"],
  members: ["", "a = $_:expr", "static $_:block m ( ) $_:block"],
  cases: ["", "case 1 : $_:stmts default :"],
  block: ["{ $_:stmts }"],
  stmts: ["", "$_:stmt", "$_:stmt $_:stmt"],
  stmt: [";", "f ( $_:expr ) ;", "if ( a ) b ;", "while ( a ) if ( b ) c ;", "const FRESH = $_:expr ;", "function FRESH ( ) { }", "class FRESH { }", "$_:block", "$_:when"],
};
for (const [keyword, name, , rules] of definitions) {
  samples[name] = Object.keys(rules).map((pattern) => (keyword === "macro" ? `${name} ${pattern}` : pattern));
}

function generateCalls(random) {
  let serial = 0;
  // The first sample of each class leads to an end.
  const sample = (name, depth) => (depth > 0 ? random.pick(samples[name]) : samples[name][0])
    .replace(/FRESH/g, () => `v${++serial}`)
    .replace(/\$\w+:(\w+)/g, (_, inner) => sample(inner, depth - 1));
  return `${sample("when", 4)}\nuse(${sample("calc", 4)}, ${sample("make", 4)});`;
}

function library(arrange) {
  return arrange(definitions).map(([keyword, name, result, rules]) => {
    const lines = arrange(Object.entries(rules)).map(([pattern, templates]) => `  rule { ${pattern} } => ${templates}\n`);
    return `${keyword} ${name}: ${result} {\n${lines.join("")}}\n`;
  }).join("");
}

test("generated calls expand to valid programs, in any order of rules and definitions", () => {
  for (let seed = 1; seed <= 300; seed++) {
    const random = seededRandom(seed);
    const calls = generateCalls(random);
    const [code, shuffled] = [(items) => items, random.shuffled].map((arrange) => expand(library(arrange) + calls, { filename: "main.tsx" }));
    const context = `seed ${seed}:\n${calls}\nexpands to:\n${code}`;
    assert.deepEqual(parseSync("main.tsx", code).errors.map(({ message }) => message), [], context);
    assert.doesNotMatch(code, /\b(calc|make|when|otherwise)\b/, context);
    assert.equal(shuffled.trim(), code.trim(), context);
  }
});
