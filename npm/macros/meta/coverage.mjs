// Joins patterns into few, so that TypeScript can see what they cover. It knows that `{ a: 1 | 2 }` is
// `{ a: 1 } | { a: 2 }` only near the top of a type, and never that `T[]` is `[] | [T, ...T[]]`.

const ANY = { kind: "any" };

/** One pattern without bindings that matches what any of `patterns` does. */
export function unionOf(patterns) {
  return extend([], patterns.map(withoutBindings));
}

const choicesOf = (pattern) => (pattern.kind === "or" ? pattern.choices : [pattern]);

/** No two of `choices` can be joined. */
function extend(choices, patterns) {
  for (const choice of patterns.flatMap(choicesOf)) add(choices, choice);
  if (choices.some((choice) => choice.kind === "any")) return ANY;
  return choices.length === 1 ? choices[0] : { kind: "or", choices };
}

function withoutBindings(pattern) {
  switch (pattern.kind) {
    case "bind":
      return withoutBindings(pattern.pattern);
    case "or":
      return unionOf(pattern.choices);
    case "array":
    case "object":
      return withParts(pattern, partsOf(pattern).map(withoutBindings));
    default:
      return pattern;
  }
}

function add(choices, pattern) {
  const canJoin = pattern.kind === "array" || partsOf(pattern).length > 0;
  for (const [index, earlier] of canJoin ? choices.entries() : []) {
    const both = join(earlier, pattern) ?? joinLengths(earlier, pattern) ?? joinLengths(pattern, earlier);
    if (both) {
      choices.splice(index, 1);
      return add(choices, both);
    }
  }
  choices.push(pattern);
}

/** Patterns of one outline that differ in one part. */
function join(first, second) {
  const [parts, others] = [partsOf(first), partsOf(second)];
  if (parts.length === 0 || outline(first) !== outline(second)) return undefined;
  const differs = parts.map((part, index) => identity(part) !== identity(others[index]));
  if (differs.filter(Boolean).length > 1) return undefined;
  return withParts(first, parts.map((part, index) => (differs[index] ? extend([...choicesOf(part)], [others[index]]) : part)));
}

/** `[a]` and `[a, _, ...]` are `[a, ...]`. */
function joinLengths(closed, open) {
  if (closed.kind !== "array" || open.kind !== "array" || closed.isOpen || !open.isOpen) return undefined;
  const isOneLonger = [...closed.items, ANY].map(identity).join() === open.items.map(identity).join();
  return isOneLonger ? { ...closed, isOpen: true } : undefined;
}

const partsOf = (pattern) => pattern.items ?? pattern.fields?.map((field) => field.pattern) ?? [];

function withParts(pattern, parts) {
  if (pattern.kind === "array") return { ...pattern, items: parts };
  return { ...pattern, fields: pattern.fields.map((field, index) => ({ ...field, pattern: parts[index] })) };
}

function remembered(compute) {
  const known = new WeakMap();
  return (pattern) => known.get(pattern) ?? known.set(pattern, compute(pattern)).get(pattern);
}

/** What a pattern says apart from its parts. */
const outline = remembered(({ kind, text, name, className, items, isOpen, fields }) => {
  const source = name ?? className;
  return JSON.stringify([kind, text, source && sourceText(source), items?.length, isOpen, fields?.map((field) => field.name)]);
});

const identity = remembered((pattern) => `${outline(pattern)}(${(pattern.choices ?? partsOf(pattern)).map(identity)})`);
