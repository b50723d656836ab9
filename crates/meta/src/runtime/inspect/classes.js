// Classes, their members, and decorators.
import { assignment } from "./expressions.js";
import { methodHead, methodValue } from "./functions.js";
import { atName, chain, identifier, primary, propertyKey, startsKey } from "./operands.js";
import { readAll } from "./reader.js";
import { statements } from "./statements.js";
import { heritageList, optIndexSignature } from "./type-declarations.js";
import { optAnnotation, optTypeArguments, optTypeParameters } from "./types.js";

const ACCESSIBILITIES = ["public", "protected", "private"];
const MEMBER_MODIFIERS = [...ACCESSIBILITIES, "static", "abstract", "override", "readonly", "declare", "accessor"];

/** `start` is where `declare` stands, if it does. `outerDecorators` stand before `export`. */
export function classPart(reader, type, start = reader.index, outerDecorators = []) {
  const declare = start !== reader.index;
  const decorated = [...outerDecorators, ...decorators(reader)];
  const abstract = reader.eat("abstract");
  reader.expect("class");
  const isNamed = (atName(reader) && !(reader.at("implements") && reader.atKind("word", 1))) || reader.atNode("expr");
  const id = isNamed ? identifier(reader) : null;
  const typeParameters = optTypeParameters(reader);
  const parent = reader.eat("extends") ? superClass(reader) : { superClass: null, superTypeArguments: null };
  const interfaces = reader.eat("implements") ? heritageList(reader, "TSClassImplements") : [];
  const body = reader.part(reader.index, { type: "ClassBody", body: reader.later("brace", members, "members") });
  const fields = { type, decorators: decorated, abstract, declare, id, typeParameters, ...parent, implements: interfaces, body };
  return reader.part(start, fields);
}

export function decorators(reader) {
  const found = [];
  for (let start = reader.index; reader.eat("@"); start = reader.index) {
    found.push(reader.part(start, { type: "Decorator", expression: chain(reader, primary(reader), { isDecorator: true }) }));
  }
  return found;
}

/** Takes any of `words`, while `nameFollows` says that the next is not itself the name. */
export function modifiers(reader, words, nameFollows) {
  const found = [];
  while (words.includes(reader.peek().symbol) && nameFollows()) found.push(reader.next().symbol);
  return { accessibility: found.find((word) => ACCESSIBILITIES.includes(word)) ?? null, has: (word) => found.includes(word) };
}

export function members(reader) {
  const found = [];
  while (!reader.atEnd()) {
    if (reader.atNode("member", "members")) found.push(...readAll(reader.next().children, members));
    else if (!reader.eat(";")) found.push(member(reader));
  }
  return found;
}

function superClass(reader) {
  const parent = chain(reader, primary(reader));
  const { type, expression, typeArguments } = parent.content;
  if (type === "TSInstantiationExpression") return { superClass: expression, superTypeArguments: typeArguments };
  return { superClass: parent, superTypeArguments: optTypeArguments(reader) };
}

function member(reader) {
  const start = reader.index;
  if (reader.at("static") && reader.atKind("brace", 1)) {
    reader.next();
    return reader.part(start, { type: "StaticBlock", body: reader.later("brace", statements, "stmts") });
  }
  const decorated = decorators(reader);
  const nameFollows = () => (startsKey(reader, 1) || reader.at("*", 1)) && (reader.at("static") || !reader.startsLine(1));
  const { accessibility, has } = modifiers(reader, MEMBER_MODIFIERS, nameFollows);
  const fields = optIndexSignature(reader, has) ?? {
    ...fieldOrMethod(reader, has),
    decorators: decorated,
    accessibility,
    static: has("static"),
    override: has("override"),
  };
  if (fields.value?.content.type !== "FunctionExpression" || !fields.kind) reader.eat(";");
  return reader.part(start, fields);
}

function fieldOrMethod(reader, has) {
  const { accessor, ...flavour } = methodHead(reader);
  const name = { ...propertyKey(reader), optional: reader.eat("?") };
  const prefix = has("abstract") ? "TSAbstract" : "";
  if (reader.atKind("paren") || reader.atNode("expr") || reader.at("<")) {
    const isConstructor = !name.computed && !has("static") && (name.key.fields.name ?? name.key.fields.value) === "constructor";
    const kind = accessor ?? (isConstructor ? "constructor" : "method");
    return { type: `${prefix}MethodDefinition`, kind, ...name, value: methodValue(reader, flavour) };
  }
  return {
    type: prefix + (has("accessor") ? "AccessorProperty" : "PropertyDefinition"),
    ...name,
    declare: has("declare"),
    readonly: has("readonly"),
    definite: reader.eat("!"),
    typeAnnotation: optAnnotation(reader),
    value: reader.eat("=") ? assignment(reader) : null,
  };
}
