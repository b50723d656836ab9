import { check, checkError } from "../support/expand.mjs";
import { source, withBody } from "./support.mjs";

const logging = (value, before = "") => withBody(source`return #{ console.log(%{ ${value} }) };`, "", `${before} m`);

check("primitives become literals", logging("[1, -1.5, -0, 10n, -10n, true, null, 'a', /b/g]"), "[ 1, -1.5, -0, 10n, -10n, true, null, 'a', /b/g ]");
check(
  "values that are names ignore the caller's variables",
  withBody(source`return #{ %{ [undefined, NaN, -Infinity] } };`, "", "((undefined, NaN, Infinity) => console.log(m))(1, 2, 3);"),
  "[ undefined, NaN, -Infinity ]",
);
check("objects and arrays nest", logging("{ a: { 'b c': [[], [[]], {}] } }"), "{ a: { 'b c': [ [], [ [] ], {} ] } }");
check("an empty array is data where a value must stand", withBody(source`return #{ const a = %{ [] }; console.log(a) };`), "[]");
check("a negative number stays one thing", withBody(source`return #{ console.log(%{ -2 } ** 2, 1 -%{ -1 }, %{ 5 }.toFixed(1)) };`), "4 2 5.0");
check("an object is never a block", withBody(source`return #{ console.log((() => %{ { a: 1 } })()) };`), "{ a: 1 }");

const hostile = '"\'`${x}\\\n\u2028\0\ud800 */ </script>';
check("text stays text", withBody(source`return #{ console.log(escape(%{ ${JSON.stringify(hostile)} })) };`), escape(hostile));
check(
  "`__proto__` stays a key",
  withBody(source`return #{ const o = %{ JSON.parse('{"__proto__":{"a":1}}') }; console.log(Object.keys(o), o.a) };`),
  "[ '__proto__' ] undefined",
);
check(
  "data in the shape of syntax stays data",
  logging("{ token: { type: 3, value: 'x' }, context: null, tree: 1 }"),
  "{ token: { type: 3, value: 'x' }, context: null, tree: 1 }",
);
check("data may hold syntax", logging("{ sum: #{ 1 + 2 }, list: [#{ 3 }, 'four'] }"), "{ sum: 3, list: [ 3, 'four' ] }");
check("a value may be shared", logging("((a) => [a, a])({ b: 1 })"), "[ { b: 1 }, { b: 1 } ]");

check("an array of syntax is spliced in order", withBody(source`return #{ %{ [#{ let a = 1; }, [], #{ console.log(a); }] } };`), "1");
check("a plural class adds separators", withBody(source`return #{ console.log(0, %{ [#{ 1 + 1 }, 3, "4"] }:exprs, %{ [] }:exprs) };`), "0 2 3 4");
check("a template is one item of a list", withBody(source`return #{ console.log(%{ #{ 1 + 1 } }:exprs, 3) };`), "2 3");
check(
  "properties, members and parameters are lists",
  withBody(source`
    const props = ["a", "b"].map((key, index) => #prop{ [%{ key }]: %{ index } });
    const members = [#member{ c = 2; }, #member{ d() { return 3; } }];
    const [x, y] = [gensym("x"), gensym("y")];
    return #{
      const object = new class { %{ members }:members };
      console.log({ %{ props }:props }, object.c, object.d(), ((%{ [x, y] }:params) => %{ y })(4, 5));
    };`),
  "{ a: 0, b: 1 } 2 3 5",
);
check("in a template literal, a hole is that literal's", withBody(source`return #{ const a = 1; console.log(\`%{ a + 1 }\`) };`), "2");

for (const [value, message] of [
  ["() => {}", /cannot splice a function/],
  ["{ a: [0, Symbol()] }", /cannot splice a symbol \(at `value.a\[1\]`\)/],
  ["new Map()", /cannot splice an instance of Map/],
  ["((a) => (a.push(a), a))([])", /cannot splice a cycle/],
]) {
  checkError(`\`${value}\` has no literal`, logging(value), message);
}

checkError("a checked template is parsed at the definition", "macro m { case { _ } => {\nreturn #stmt{ if }; // error\n} }", /expected/);
checkError(
  "a splice of the wrong class blames the macro",
  source`macro m: expr { case { _ } => {
    return #{ 1 + %{ #stmt{ return 1; } } }; // error
  } }
  m;`,
  /expression/,
);
checkError("a body must return syntax", withBody("return 1;"), /must return syntax, not a number/);
