import assert from "node:assert/strict";
import { test } from "node:test";
import { check, checkError, expand, refusal } from "../support/expand.mjs";
import { showing, source, withBody } from "./support.mjs";

const ALL = "($x ...)";
const twice = "macro twice { rule { $x } => { ($x * 2) } }\n";

check(
  "tokens have sweet.js's types and values",
  showing("#{ $x ... }.map(({ token }) => [token.type, token.literal ?? token.value])", ALL, "(true a let yield null 0x10 => 'a\\n' , /b/g `c\\t` [])"),
  '[[1,"true"],[3,"a"],[4,"let"],[3,"yield"],[5,"null"],[6,16],[7,"=>"],[8,"a\\n"],[7,","],[9,"/b/g"],[10,{"cooked":"c\\t","raw":"c\\\\t"}],[11,"[]"]]',
);
check("parser.Token has the numbers", showing("[parser.Token.Identifier, parser.Token.Delimiter]"), "[3,11]");
check("a captured expression looks like parentheses", showing("[#{ $e }[0].token.value, unwrapSyntax(#{ $e }).inner.map(unwrapSyntax)]", "$e:expr", "a + 1"), '["()",["a","+",1]]');
check(
  "tokens know their lines and comments",
  showing("(({ token }) => [token.sm_lineNumber, token.range[0] - token.lineStart, token.leadingComments])(#{ $self }[0])").replace("\nm", "\n// a\n/*b*/ m"),
  '[3,6,[{"type":"Line","value":" a"},{"type":"Block","value":"b"}]]',
);

const renaming = `const walk = (list) => list.map((s) => {
  if (s.token.type === parser.Token.Delimiter) s.expose().token.inner = walk(s.token.inner);
  if (s.token.value === "a") s.token.value = "b";
  return s;
});
return walk(#{ $x ... });`;
check(
  "edits show in the result, in every kind of group",
  withBody(renaming, "($x:stmt ...)", "const b = 2; m(console.log(a * 3, [a], `${a}!`, <i x={a}>a {a}</i>); if (a) { console.log(0x10, 'a' + a) })"),
  ['6 [ 2 ] 2! <i x="2">a 2</i>', "16 b2"],
  { filename: "main.jsx" },
);
test("a token that is only looked at keeps its text", () => {
  assert.match(expand(withBody(renaming, ALL, "m(f(0x1F, 1_000n, /* note */ '\\x41'))")), /0x1F, 1_000n, \/\* note \*\/ '\\x41'/);
});
check("each template makes fresh copies", withBody("#{ $x }[0].token.value = 2; return #{ console.log($x) };", "$x", "m 1"), "1");
check(
  "syntax can be built by hand, and copied",
  withBody(
    `const [name] = #{ $x };
    const built = { token: { type: 3, value: "b" }, context: name.context, deferredContext: name.deferredContext };
    const copy = _.extend({}, #{ $x }[0]);
    copy.token = { ...copy.token, value: "c" };
    return #{ console.log }.concat(makeDelim("()", [built, makePunc(",", null), copy], null));`,
    "$x",
    "{ const b = 1, c = 2; m a }",
  ),
  "1 2",
);

check(
  "a name takes its lender's context",
  `const it = "outer";
  ${withBody(
    source`const global = #{ $x }[0]; global.context = null;
    return #{ console.log(%{ makeIdent("it", #{ $self }) }, %{ makeIdent("it", #{ here }) }, typeof %{ makeIdent("Map", null) }, typeof %{ global }) };`,
    "$x",
    `{ const it = "inner", Map = 1; m Map }`,
  )}`,
  "inner outer function function",
);
check(
  "the makers make every kind of token",
  withBody(source`const values = [makeValue("a", null), makeValue(-1, null), makeValue(NaN, null), makeValue(null, null), makeRegex("a/", "g", null)];
    const arrow = [makeDelim("()", [], null), makePunc("=>", null), makeKeyword("typeof", null), makeIdent("true", null)];
    const power = [makeValue(2, null), makePunc("**", null), makeValue(3, null)];
    return #{ console.log(%{ values }:exprs, (%{ arrow })(), %{ power }, %{ values[1].token.value }) };`),
  "a -1 NaN null /a\\//g boolean 8 ()",
);
checkError("makeValue refuses undefined", withBody("return [makeValue(undefined, null)];"), /makeValue takes .*, not undefined/);
checkError("a made name cannot smuggle code", withBody("return [makeIdent('a; b()', null)];"), /a; b\(\)/);
checkError("unwrapSyntax takes one token", withBody("unwrapSyntax(#{ a b });"), /not an array of 2/);

check(
  "letstx and withSyntax bind pattern variables",
  withBody(`letstx $a = [makeValue(1, null)], $b ... = #{ $a 2 3 };
    return withSyntax($a = #{ 4 }) #{ console.log($a, $b (,) ...) };`),
  "4 1 2 3",
);
check(
  "match.patternEnv can be read and assigned",
  withBody(
    `const { level, match: items } = match.patternEnv.$x;
    match.patternEnv.$y = { level: 1, match: items.slice().reverse() };
    match.patternEnv.$n = { level: 0, match: [makeValue(level, null)] };
    return #{ console.log($n, [$x (,) ...], [$y (,) ...]) };`,
    ALL,
    "m(1 2 3)",
  ),
  "1 [ 1, 2, 3 ] [ 3, 2, 1 ]",
);
check("a body sees its call", showing("[stx.map(unwrapSyntax), unwrapSyntax(name_stx), prevStx.length, typeof context]", "$x", "1; 2"), '[["m",1,";",2],"m",0,"object"]');

check(
  "getExpr and its kin take from the front",
  twice +
    showing(
      "[getExpr, getIdent, getLit].map((get) => get(#{ $x ... })).map(({ success, result, rest }) => [success, result.length, rest.length])",
      ALL,
      "(a + twice 1; b)",
    ),
  "[[true,3,2],[true,1,5],[false,0,6]]",
);
check("localExpand expands at every depth", twice + showing("prettyPrint(localExpand(#{ [{ a: twice 1 }] })).replace(/[\\s;]/g, '')"), '"[{a:(1*2)}]"');
check(
  "matchPatterns tries each pattern",
  showing(`[true, false].map((mayLeaveRest) => matchPatterns(#{ 1 + 2 3 }, mayLeaveRest, #{ x }, [#{ $a + $b }]))
    .map(({ success, rest, patternEnv }) => [success, rest.length, patternEnv.$b?.match.map(unwrapSyntax)])`),
  "[[true,1,[2]],[false,0,null]]",
);
check(
  "a primitive macro takes what it likes",
  `macro second { function (stx) { return { result: [stx[2]], rest: stx.slice(3) }; } }
  macro sum { function (stx, context, prevStx, prevTerms) {
    return syntaxCase(stx, context, prevStx, prevTerms) { case { _ $a and $b } => { return #{ $a + $b }; } };
  } }
  console.log(second 1 2, sum 3 and 4);`,
  "2 7",
);

test("throwSyntaxError points at its token", () => {
  const error = refusal(withBody("throwSyntaxError('m', 'not this', #{ $y });", "$x $y", "m a\n  b"));
  assert.match(error.message, /\[m\] not this/);
  assert.deepEqual([error.line, error.column], [3, 2]);
});
check(
  "throwSyntaxCaseError fails the rule that invoked the macro",
  `macro even { case { _ $n:lit } => { if (unwrapSyntax(#{ $n }) % 2) throwSyntaxCaseError("odd"); return #{ $n }; } }
  macro parity { rule { $n:even } => { "even" } rule { $n } => { "odd" } }
  console.log(parity 1, parity 2);`,
  "odd even",
);

check("__fresh counts, and implicit globals last", withBody(source`last = typeof last === "undefined" ? __fresh() : last; return #{ %{ last === __fresh() } };`, "", "console.log(m, m)"), "false false");
check(
  "_ has Underscore's common functions",
  showing(`[_.map({ a: 1 }, (value, key) => key + value), _.reduce([1, 2], (a, b) => a + b, 10), _.uniq(_.flatten([[1, [1]], 2])),
    _.zip([1, 2], [3]), _.range(5, 0, -2), _.max(["a", "bb"], (text) => text.length), _.defaults({ a: 1 }, { a: 2, b: 3 }),
    _.groupBy([1, 2, 3], (n) => n % 2), _.isEqual({ a: [1] }, { a: [1] }), _.chain([3, 1, 2]).sortBy().rest().value()]`),
  '[["a1"],13,[1,2],[[1,3],[2,null]],[5,3,1],"bb",{"a":1,"b":3},{"0":[2],"1":[1,3]},true,[2,3]]',
);
