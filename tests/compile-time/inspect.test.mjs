import { check, checkError } from "../support/expand.mjs";
import { showing, source, withBody } from "./support.mjs";

const ts = { filename: "main.ts" };

for (const [className, code, type, options] of [
  ["expr", "(a + b)", "BinaryExpression"],
  ["expr", "{ a }", "ObjectExpression"],
  ["expr", "function f() {}", "FunctionExpression"],
  ["ident", "a", "Identifier"],
  ["lit", "null", "Literal"],
  ["stmt", "a + b", "ExpressionStatement"],
  ["stmts", "a; b", "Program"],
  ["decl", "function f() {}", "FunctionDeclaration"],
  ["block", "{ a }", "BlockStatement"],
  ["block", "{ a: 1 }", "BlockStatement"],
  ["binding", "{ a }", "ObjectPattern"],
  ["binding", "[a, b]", "ArrayPattern"],
  ["params", "a = 1", "AssignmentPattern"],
  ["prop", "a() {}", "Property"],
  ["member", "a() {}", "MethodDefinition"],
  ["cases", "case 1: a;", "SwitchCase"],
  ["jsx", "<a />", "JSXElement"],
  ["type", "A[]", "TSArrayType", ts],
  ["decl", "interface A {}", "TSInterfaceDeclaration", ts],
]) {
  check(`\`${code}\` as ${className} is a ${type}`, showing("inspect(#{ $x }).type", `($x:${className})`, `(${code})`), `"${type}"`, options);
}

check(
  "unparsed tokens are read as the first thing that they can be",
  showing("[#{ a, b }, #{ if (a) b }, #{ class A {} }, #{ { a; } }, #{ { a: 1, b: 2 } }, #{ static a; }].map(inspect).map((node) => node.type)"),
  '["SequenceExpression","IfStatement","ClassDeclaration","BlockStatement","ObjectExpression","PropertyDefinition"]',
);

check(
  "a class says how to read tokens",
  showing(`["expr", "binding", "block"].map((name) => inspect(#{ { a } }, name).type)`),
  '["ObjectExpression","ObjectPattern","BlockStatement"]',
);

check(
  "a child stays one thing",
  withBody(source`const { test, alternate } = inspect(#{ $e }); return #{ [%{ test } * 2, (() => %{ alternate })()] };`, "($e:expr)", "console.log(m(1 + 2 ? 0 : { a: 1 }))"),
  "[ 6, { a: 1 } ]",
);

check(
  "a child that is an `if` takes no `else`",
  withBody(
    source`return #{ if (false) %{ inspect(#{ $s }).body } else console.log("outer"); };`,
    "$s:stmt",
    'm while (0) if (true) console.log("inner");',
  ),
  "outer",
);

check(
  "a list of children splices as a list",
  withBody(source`return #{ [%{ inspect(#{ $e }).arguments.reverse() }:exprs] };`, "($e:expr)", "console.log(m(f(1 + 1, ...[3, 4], 5)))"),
  "[ 5, 3, 4, 2 ]",
);

check(
  "children keep their hygiene",
  withBody(source`return #{ ((x) => %{ inspect(#{ $e }).left } + x)(1) };`, "($e:expr)", "const x = 10; console.log(m(x * x - 0))"),
  "101",
);

check(
  "macro calls are expanded before they are seen",
  `macro twice { rule { $x:lit } => { $x * 2 } }
  ${showing("inspect(inspect(inspect(#{ $b }).body[0]).argument).operator", "$b:block", "{ return twice 3 }")}`,
  '"*"',
);

check("an edited child is read again", showing(`((left) => (left[0].token.value = "z", inspect(left).name))(inspect(#{ a + b }).left)`), '"z"');

check(
  "a macro derives a validator from an interface",
  source`macro validated {
    case { _ $d:decl } => {
      const { id, body } = inspect(#{ $d });
      const checks = inspect(body).body.map(inspect).map(({ key, optional, typeAnnotation }) => {
        const type = sourceText(inspect(typeAnnotation).typeAnnotation);
        return #{ %{ optional } && value.%{ key } === undefined || typeof value.%{ key } === %{ type } };
      });
      letstx $name = id;
      return #{ $d const $concat(is, $name) = (value: any) => [%{ checks }:exprs].every(Boolean); };
    }
  }
  validated interface User { name: string; age?: number }
  console.log(isUser({ name: "a" }), isUser({ name: "a", age: "1" }));`,
  "true false",
  ts,
);

checkError("tokens that are no node are refused", withBody("inspect(#{ a b => });"), /inspect cannot read this syntax/);
checkError("data is refused", withBody("inspect('a + b');"), /inspect takes syntax, not a string/);

check("a type macro in a parameter is expanded before it is seen", `
  macro Maybe { rule { ($t:type) } => { $t | null } }
  macro typeOfParameter {
    case { _ $f:decl } => {
      const [parameter] = inspect(#{ $f }).params;
      return #{ \${ inspect(inspect(inspect(parameter).typeAnnotation).typeAnnotation).type } };
    }
  }
  console.log(typeOfParameter function f(a: Maybe(string)) {});
`, "TSUnionType", { filename: "main.ts" });
