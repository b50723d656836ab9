// Statements and declarations.
import { classPart, decorators } from "./classes.js";
import { assignment, expression, startsExpression } from "./expressions.js";
import { functionPart } from "./functions.js";
import { exportDeclaration, importDeclaration } from "./modules.js";
import { atName, identifier } from "./operands.js";
import { binding, bindingFields, pattern } from "./patterns.js";
import { readAll, separated } from "./reader.js";
import { optTypeDeclaration } from "./type-declarations.js";
import { optAnnotation } from "./types.js";

/** Each is called after its keyword, and gives the statement's fields. */
const BY_KEYWORD = {
  __proto__: null,
  ";": () => ({ type: "EmptyStatement" }),
  if: (reader) => ({
    type: "IfStatement",
    test: condition(reader),
    consequent: statement(reader),
    alternate: reader.eat("else") ? statement(reader) : null,
  }),
  while: (reader) => ({ type: "WhileStatement", test: condition(reader), body: statement(reader) }),
  with: (reader) => ({ type: "WithStatement", object: condition(reader), body: statement(reader) }),
  do(reader) {
    const body = statement(reader);
    reader.expect("while");
    const test = condition(reader);
    reader.eat(";");
    return { type: "DoWhileStatement", body, test };
  },
  for(reader) {
    const isAwaited = reader.eat("await");
    return { ...reader.later("paren", (head) => forHead(head, isAwaited))(), body: statement(reader) };
  },
  switch: (reader) => ({ type: "SwitchStatement", discriminant: condition(reader), cases: reader.later("brace", cases, "cases") }),
  try: (reader) => ({
    type: "TryStatement",
    block: block(reader),
    handler: reader.at("catch") ? catchClause(reader) : null,
    finalizer: reader.eat("finally") ? block(reader) : null,
  }),
  return: (reader) => ended(reader, { type: "ReturnStatement", argument: startsExpression(reader) ? expression(reader) : null }),
  throw: (reader) => ended(reader, { type: "ThrowStatement", argument: expression(reader) }),
  break: (reader) => ended(reader, { type: "BreakStatement", label: optLabel(reader) }),
  continue: (reader) => ended(reader, { type: "ContinueStatement", label: optLabel(reader) }),
  debugger: (reader) => ended(reader, { type: "DebuggerStatement" }),
};

function atDefinition(reader) {
  if (reader.at("let")) return reader.at("macro", 3) && reader.atKind("brace", 4);
  if (!["macro", "macroclass", "metamorph", "operator", "pattern"].includes(reader.peek().symbol)) return false;
  const isNamed = atName(reader, 1) && !reader.at("as", 1) && !reader.at("satisfies", 1);
  return isNamed || (reader.atKind("paren", 1) && (reader.atKind("brace", 2) || reader.atKind("number", 2)));
}

export function statement(reader) {
  const start = reader.index;
  if (reader.atNode("stmt", "stmts", "decl")) return reader.enclosed(oneStatement);
  if (reader.atKind("brace")) return block(reader);
  if (atDefinition(reader)) {
    // What follows may call it, and so cannot be read before it lands.
    while (!reader.atEnd()) reader.next();
    return reader.part(start, { type: "MacroDefinition" });
  }
  if (reader.peek().symbol in BY_KEYWORD) return reader.part(start, BY_KEYWORD[reader.next().symbol](reader));
  if (atName(reader) && reader.at(":", 1)) {
    const label = identifier(reader);
    reader.next();
    return reader.part(start, { type: "LabeledStatement", label, body: statement(reader) });
  }
  return optDeclaration(reader) ?? reader.part(start, ended(reader, { type: "ExpressionStatement", expression: expression(reader) }));
}

/** A macro's result may be no statement or several, where one was captured. */
export function oneStatement(reader, typeOfSeveral = "BlockStatement") {
  const body = statements(reader);
  return body.length === 1 ? body[0] : reader.part(0, { type: typeOfSeveral, body });
}

export function statements(reader) {
  const found = [];
  while (!reader.atEnd() && !atCase(reader)) {
    if (!reader.atNode("stmt", "stmts", "decl")) {
      found.push(statement(reader));
      continue;
    }
    const inside = readAll(reader.next().children, statements);
    if (inside.length === 1) found.push(reader.part(reader.index - 1, inside[0].content));
    else for (const item of inside) found.push(item);
  }
  return found;
}

export function block(reader) {
  return reader.part(reader.index, { type: "BlockStatement", body: reader.later("brace", statements, "stmts") });
}

export function cases(reader) {
  const found = [];
  while (!reader.atEnd()) {
    const start = reader.index;
    if (reader.atNode("cases")) {
      found.push(...readAll(reader.next().children, cases));
      continue;
    }
    const test = reader.eat("default") ? null : caseTest(reader);
    reader.expect(":");
    found.push(reader.part(start, { type: "SwitchCase", test, consequent: statements(reader) }));
  }
  return found;
}

export function optDeclaration(reader) {
  const start = reader.index;
  if (reader.at("@")) {
    const decorated = decorators(reader);
    if (reader.at("export")) return exportDeclaration(reader, start, decorated);
    reader.index = start;
  }
  if (reader.at("export")) return exportDeclaration(reader, start, []);
  if (reader.at("import") && !reader.at(".", 1) && !reader.atKind("paren", 1)) return importDeclaration(reader);
  const declare = reader.at("declare") && reader.atKind("word", 1) && !reader.startsLine(1) && reader.eat("declare");
  if (atFunction(reader)) return functionPart(reader, "FunctionDeclaration", start);
  if (atClass(reader)) return classPart(reader, "ClassDeclaration", start);
  const variables = optVariables(reader, {});
  const fields = variables ? ended(reader, variables) : optTypeDeclaration(reader, declare);
  if (fields) return reader.part(start, { ...fields, declare });
  reader.index = start;
  return null;
}

export function atFunction(reader) {
  return reader.at("function") || (reader.at("async") && reader.at("function", 1) && !reader.startsLine(1));
}

export function atClass(reader) {
  return reader.at("class") || reader.at("@") || (reader.at("abstract") && reader.at("class", 1) && !reader.startsLine(1));
}

/** Takes the end of a statement, and gives its fields back. */
export function ended(reader, fields) {
  if (!reader.eat(";") && !reader.atEnd() && !reader.startsLine()) throw reader.mismatch("`;`");
  return fields;
}

function atCase(reader) {
  return reader.at("case") || reader.at("default") || reader.atNode("cases");
}

function caseTest(reader) {
  reader.expect("case");
  return expression(reader, { colonIsDue: true });
}

function condition(reader) {
  return reader.later(reader.atNode("expr") ? "node" : "paren", expression);
}

function optLabel(reader) {
  return atName(reader) || reader.atNode("expr") ? identifier(reader) : null;
}

function catchClause(reader) {
  const start = reader.index;
  reader.expect("catch");
  const param = reader.atKind("paren") ? reader.later("paren", binding) : null;
  return reader.part(start, { type: "CatchClause", param, body: block(reader) });
}

function optVariables(reader, context) {
  const words = variableKeywords(reader);
  if (words === 0) return null;
  const kind = Array.from({ length: words }, () => reader.next().symbol).join(" ");
  return { type: "VariableDeclaration", kind, declarations: separated(reader, ",", () => declarator(reader, context)) };
}

function variableKeywords(reader) {
  if (reader.at("var") || (reader.at("const") && !reader.at("enum", 1))) return 1;
  if (reader.at("let")) return atName(reader, 1) || ["brace", "bracket", "node"].includes(reader.peek(1).kind) ? 1 : 0;
  const words = reader.at("await") ? 2 : 1;
  const isLoopVariable = words === 1 && reader.at("of", 1) && !reader.at("=", 2);
  return reader.at("using", words - 1) && atName(reader, words) && !isLoopVariable && !reader.startsLine(words) ? words : 0;
}

function declarator(reader, context) {
  const start = reader.index;
  const name = bindingFields(reader);
  const definite = reader.at(":", 1) && reader.eat("!");
  const id = reader.part(start, { ...name, typeAnnotation: optAnnotation(reader) });
  return reader.part(start, { type: "VariableDeclarator", id, definite, init: reader.eat("=") ? assignment(reader, context) : null });
}

function forHead(reader, isAwaited) {
  const hasSemicolon = reader.tokens.some((token) => token.symbol === ";");
  const first = forStart(reader, hasSemicolon);
  if (reader.eat("in")) return { type: "ForInStatement", left: first, right: expression(reader) };
  if (reader.eat("of")) return { type: "ForOfStatement", await: isAwaited, left: first, right: assignment(reader) };
  reader.expect(";");
  const test = reader.at(";") ? null : expression(reader);
  reader.expect(";");
  return { type: "ForStatement", init: first, test, update: reader.atEnd() ? null : expression(reader) };
}

function forStart(reader, hasSemicolon) {
  if (reader.at(";")) return null;
  const variables = optVariables(reader, { noIn: true });
  if (variables) return reader.part(0, variables);
  return hasSemicolon ? expression(reader, { noIn: true }) : pattern(reader);
}
