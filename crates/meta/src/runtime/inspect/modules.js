// `import` and `export`.
import { classPart } from "./classes.js";
import { assignment, expression } from "./expressions.js";
import { functionPart } from "./functions.js";
import { identifier, literal } from "./operands.js";
import { commaList } from "./reader.js";
import { atClass, atFunction, ended, optDeclaration, statement } from "./statements.js";
import { entityName } from "./types.js";

const TYPE_DECLARATIONS = ["TSInterfaceDeclaration", "TSTypeAliasDeclaration"];

export function importDeclaration(reader) {
  const start = reader.index;
  reader.expect("import");
  const isDefaultName = reader.at(",", 1) || reader.at("=", 1) || (reader.at("from", 1) && reader.atKind("string", 2));
  const modifier = isDefaultName ? null : reader.eatOneOf(["type", "source", "defer"]);
  const importKind = modifier === "type" ? "type" : "value";
  if (reader.at("=", 1)) return reader.part(start, ended(reader, importEquals(reader, importKind)));

  const specifiers = [];
  while (!reader.atKind("string")) {
    specifiers.push(...importClause(reader));
    if (!reader.eat(",")) reader.expect("from");
  }
  const phase = modifier === "type" ? null : modifier;
  return reader.part(start, ended(reader, { type: "ImportDeclaration", importKind, phase, specifiers, ...origin(reader) }));
}

/** `decorated` are a class's decorators, where they stand before `export`. */
export function exportDeclaration(reader, start, decorated) {
  reader.expect("export");
  return reader.part(start, exportFields(reader, decorated));
}

function exportFields(reader, decorated) {
  const optClass = () => (atClass(reader) ? classPart(reader, "ClassDeclaration", reader.index, decorated) : null);
  if (reader.eat("default")) {
    const isDeclaration = reader.at("interface") && reader.atKind("word", 1);
    const declaration = atFunction(reader)
      ? functionPart(reader, "FunctionDeclaration")
      : (optClass() ?? (isDeclaration ? optDeclaration(reader) : ended(reader, assignment(reader))));
    return { type: "ExportDefaultDeclaration", exportKind: "value", declaration };
  }
  if (reader.eat("=")) return ended(reader, { type: "TSExportAssignment", expression: expression(reader) });
  if (reader.eat("as")) {
    reader.expect("namespace");
    return ended(reader, { type: "TSNamespaceExportDeclaration", id: identifier(reader) });
  }

  const exportKind = (reader.at("*", 1) || reader.atKind("brace", 1)) && reader.eat("type") ? "type" : "value";
  if (reader.eat("*")) {
    const exported = reader.eat("as") ? exportName(reader) : null;
    reader.expect("from");
    return ended(reader, { type: "ExportAllDeclaration", exportKind, exported, ...origin(reader) });
  }
  const named = { type: "ExportNamedDeclaration", exportKind, declaration: null, specifiers: [], source: null, attributes: [] };
  if (reader.atKind("brace")) {
    const specifiers = reader.later("brace", commaList((inner) => specifier(inner, "ExportSpecifier")));
    return ended(reader, { ...named, specifiers, ...(reader.eat("from") && origin(reader)) });
  }
  const declaration = optClass() ?? statement(reader);
  const isType = TYPE_DECLARATIONS.includes(declaration.fields.type) || declaration.fields.declare;
  return { ...named, exportKind: isType ? "type" : "value", declaration };
}

function importClause(reader) {
  const start = reader.index;
  if (reader.atKind("brace")) return reader.later("brace", commaList((inner) => specifier(inner, "ImportSpecifier")))();
  const isNamespace = reader.eat("*");
  if (isNamespace) reader.expect("as");
  return [reader.part(start, { type: isNamespace ? "ImportNamespaceSpecifier" : "ImportDefaultSpecifier", local: identifier(reader) })];
}

function specifier(reader, type) {
  const start = reader.index;
  let length = 0;
  while (!reader.atKind("end", length) && !reader.at(",", length)) length++;
  // `a` and `a as b` have an odd number of tokens, whatever their names.
  const kind = length % 2 === 0 && reader.eat("type") ? "type" : "value";
  const first = exportName(reader);
  const second = reader.eat("as") ? exportName(reader) : first;
  if (type === "ImportSpecifier") return reader.part(start, { type, importKind: kind, imported: first, local: second });
  return reader.part(start, { type, exportKind: kind, local: first, exported: second });
}

function exportName(reader) {
  return reader.atKind("string") ? literal(reader) : identifier(reader);
}

function origin(reader) {
  const source = literal(reader);
  const hasAttributes = reader.atKind("brace", 1) && reader.eatOneOf(["with", "assert"]);
  return { source, attributes: hasAttributes ? reader.later("brace", commaList(attribute)) : [] };
}

function attribute(reader) {
  const start = reader.index;
  const key = exportName(reader);
  reader.expect(":");
  return reader.part(start, { type: "ImportAttribute", key, value: literal(reader) });
}

function importEquals(reader, importKind) {
  const id = identifier(reader);
  reader.expect("=");
  const start = reader.index;
  const moduleReference =
    reader.atKind("paren", 1) && reader.eat("require")
      ? reader.part(start, { type: "TSExternalModuleReference", expression: reader.later("paren", literal) })
      : entityName(reader);
  return { type: "TSImportEqualsDeclaration", importKind, id, moduleReference };
}
