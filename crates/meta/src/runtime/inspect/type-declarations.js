// TypeScript's interfaces, aliases, enums and namespaces, and the members of object types.
import { modifiers } from "./classes.js";
import { assignment } from "./expressions.js";
import { methodHead, signature } from "./functions.js";
import { atName, identifier, literal, propertyKey, startsKey } from "./operands.js";
import { parameter } from "./patterns.js";
import { commaList, readAll, Reader, separated } from "./reader.js";
import { ended, statements } from "./statements.js";
import { entityName, optAnnotation, optTypeArguments, optTypeParameters, type } from "./types.js";

/** Gives the declaration's fields. */
export function optTypeDeclaration(reader, isAmbient) {
  if (reader.at("enum") || (reader.at("const") && reader.at("enum", 1))) return enumDeclaration(reader);
  if (reader.at("global") && reader.atKind("brace", 1) && (isAmbient || !reader.startsLine(1))) {
    return { type: "TSModuleDeclaration", kind: "global", global: true, id: identifier(reader), body: moduleBlock(reader) };
  }
  const isNamed = atName(reader, 1) || reader.peek(1).nodeClass === "expr" || (reader.at("module") && reader.atKind("string", 1));
  const isKeyword = ["interface", "type", "namespace", "module"].includes(reader.peek().symbol);
  if (!isKeyword || !isNamed || reader.startsLine(1) || reader.at("as", 1) || reader.at("satisfies", 1)) return null;

  const keyword = reader.next().symbol;
  if (keyword === "namespace" || keyword === "module") {
    const id = reader.atKind("string") ? literal(reader) : entityName(reader);
    const body = reader.atKind("brace") ? moduleBlock(reader) : ended(reader, null);
    return { type: "TSModuleDeclaration", kind: keyword, global: false, id, body };
  }
  const head = { id: identifier(reader), typeParameters: optTypeParameters(reader) };
  if (keyword === "type") {
    reader.expect("=");
    return ended(reader, { type: "TSTypeAliasDeclaration", ...head, typeAnnotation: type(reader) });
  }
  const parents = reader.eat("extends") ? heritageList(reader, "TSInterfaceHeritage") : [];
  const body = reader.part(reader.index, { type: "TSInterfaceBody", body: reader.later("brace", typeMembers) });
  return { type: "TSInterfaceDeclaration", ...head, extends: parents, body };
}

export function heritageList(reader, kind) {
  return separated(reader, ",", (outer) => heritage(outer, kind));
}

export function typeMembers(reader) {
  const found = [];
  while (!reader.atEnd()) {
    if (reader.atNode("member", "members")) {
      found.push(...readAll(reader.next().children, typeMembers));
    } else if (!reader.eatOneOf([";", ","])) {
      const start = reader.index;
      const fields = typeMember(reader);
      reader.eatOneOf([";", ","]);
      found.push(reader.part(start, fields));
    }
  }
  return found;
}

/** Gives the signature's fields. `has` tells the modifiers before it. */
export function optIndexSignature(reader, has) {
  if (!reader.atKind("bracket") || !new Reader(reader.peek().children.slice(0, 2)).at(":", 1)) return null;
  const parameters = reader.later("bracket", commaList(parameter));
  return { type: "TSIndexSignature", readonly: has("readonly"), static: has("static"), parameters, typeAnnotation: optAnnotation(reader) };
}

function heritage(reader, kind) {
  if (reader.atNode("type")) return reader.enclosed((inner) => heritage(inner, kind));
  const start = reader.index;
  let expression = identifier(reader);
  while (reader.eat(".")) {
    const property = identifier(reader);
    expression = reader.part(start, { type: "MemberExpression", object: expression, property, computed: false, optional: false }).bare();
  }
  return reader.part(start, { type: kind, expression, typeArguments: optTypeArguments(reader) });
}

function typeMember(reader) {
  const atSignature = (ahead) => reader.atKind("paren", ahead) || reader.at("<", ahead);
  if (atSignature(0)) return { type: "TSCallSignatureDeclaration", ...signature(reader) };
  if (atSignature(1) && reader.eat("new")) return { type: "TSConstructSignatureDeclaration", ...signature(reader) };
  const { has } = modifiers(reader, ["readonly"], () => startsKey(reader, 1) && !reader.startsLine(1));
  const index = optIndexSignature(reader, has);
  if (index) return index;
  const { accessor } = methodHead(reader);
  const name = { ...propertyKey(reader), optional: reader.eat("?"), readonly: has("readonly") };
  if (atSignature(0)) return { type: "TSMethodSignature", kind: accessor ?? "method", ...name, ...signature(reader) };
  return { type: "TSPropertySignature", ...name, typeAnnotation: optAnnotation(reader) };
}

function enumDeclaration(reader) {
  const isConst = reader.eat("const");
  reader.expect("enum");
  const id = identifier(reader);
  const members = reader.later("brace", commaList(enumMember));
  const body = reader.part(reader.index - 1, { type: "TSEnumBody", members });
  // TS-ESTree has the members in both places.
  return { type: "TSEnumDeclaration", const: isConst, id, body, members };
}

function enumMember(reader) {
  const start = reader.index;
  const { key: id, computed } = propertyKey(reader);
  return reader.part(start, { type: "TSEnumMember", id, computed, initializer: reader.eat("=") ? assignment(reader) : null });
}

function moduleBlock(reader) {
  return reader.part(reader.index, { type: "TSModuleBlock", body: reader.later("brace", statements, "stmts") });
}
