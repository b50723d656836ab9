// JSX. Text and attribute strings are given as written, entities included.
import { element, expression } from "./expressions.js";
import { parsedAs, readAll } from "./reader.js";
import { optTypeArguments } from "./types.js";

export function jsxElement(reader) {
  return reader.enclosed((inner) => inner.part(0, elementFields(inner)));
}

function elementFields(reader) {
  reader.expect("<");
  if (reader.eat(">")) {
    const openingFragment = reader.part(0, { type: "JSXOpeningFragment" });
    const [children, start] = [childrenOf(reader), reader.index];
    reader.index = reader.tokens.length;
    return { type: "JSXFragment", openingFragment, children, closingFragment: reader.part(start, { type: "JSXClosingFragment" }) };
  }
  const head = { type: "JSXOpeningElement", name: tagName(reader), typeArguments: optTypeArguments(reader), attributes: [] };
  while (!reader.at("/") && !reader.at(">")) head.attributes.push(attribute(reader));
  const selfClosing = reader.eat("/");
  reader.expect(">");
  const openingElement = reader.part(0, { ...head, selfClosing });
  return { type: "JSXElement", openingElement, children: childrenOf(reader), closingElement: selfClosing ? null : closingTag(reader) };
}

function closingTag(reader) {
  const start = reader.index;
  reader.expect("<");
  reader.expect("/");
  const name = tagName(reader);
  reader.expect(">");
  return reader.part(start, { type: "JSXClosingElement", name });
}

function tagName(reader) {
  const start = reader.index;
  let name = word(reader);
  if (reader.eat(":")) return reader.part(start, { type: "JSXNamespacedName", namespace: name, name: word(reader) });
  while (reader.eat(".")) name = reader.part(start, { type: "JSXMemberExpression", object: name, property: word(reader) }).bare();
  return name;
}

function word(reader) {
  if (reader.atNode("expr")) return reader.enclosed(tagName);
  return reader.part(reader.index, { type: "JSXIdentifier", name: reader.take("word").text });
}

function attribute(reader) {
  const start = reader.index;
  if (reader.atKind("brace")) {
    const spread = reader.later("brace", element, "exprs");
    return reader.part(start, { type: "JSXSpreadAttribute", argument: () => spread().fields.argument });
  }
  return reader.part(start, { type: "JSXAttribute", name: tagName(reader), value: reader.eat("=") ? child(reader) : null });
}

function childrenOf(reader) {
  const children = [];
  while (!reader.atEnd() && !reader.at("<")) children.push(child(reader));
  return children;
}

function child(reader) {
  if (reader.atKind("jsx")) return jsxElement(reader);
  const start = reader.index;
  const { kind, text, children } = reader.next();
  if (kind === "text") return reader.part(start, { type: "JSXText", value: text, raw: text });
  if (kind === "string") return reader.part(start, { type: "Literal", value: text.slice(1, -1), raw: text });
  return reader.part(start, () => readAll(parsedAs("exprs", children) ?? children, containerContents));
}

function containerContents(reader) {
  if (reader.eat("...")) return reader.part(0, { type: "JSXSpreadChild", expression: expression(reader) });
  const inside = reader.atEnd() ? reader.part(0, { type: "JSXEmptyExpression" }) : expression(reader);
  return reader.part(0, { type: "JSXExpressionContainer", expression: inside });
}
