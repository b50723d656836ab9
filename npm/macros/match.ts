// `match (value) { pattern if (guard) => result, … }` becomes a chain of `? :`.
import { describe, narrow } from "./support.ts" with { type: "macro" };
meta import { unionOf } from "./meta/coverage.mjs";
meta import { boundNames, matchesAnything, readPattern } from "./meta/patterns.mjs";
meta import { surveyExpression } from "./meta/scopes.mjs";
meta import { callerIsTypeScript, isGroup, isName, isPath, isSameName, mentionedNames, onlyToken, rows } from "./meta/tokens.mjs";

export macro match: expr {
  case { _ ($subject:expr) { $( $pattern:token ...+ $( if ($guard:expr) )? => $result:expr ) (,) ...+ } } => {
    const arms = rows(#{ $( [[$pattern ...] [$( $guard )?] [$result]] ) ... }).map(readArm);
    const catchAll = arms.findIndex((arm) => !arm.guard && matchesAnything(arm.pattern));
    if (catchAll >= 0 && catchAll < arms.length - 1) {
      throwSyntaxError("match", "this arm is never reached: the one before it matches everything", arms[catchAll + 1].pattern.at);
    }
    return compileMatch(#{ $subject }, arms);
  }
}

meta function readArm([tokens, guard, result]) {
  const pattern = readPattern(tokens);
  const names = boundNames(pattern);
  const twice = names.find((name, index) => names.slice(0, index).some((earlier) => isSameName(earlier, name)));
  if (twice) throwSyntaxError("match", `this pattern binds \`${unwrapSyntax(twice)}\` twice`, twice);
  const mentions = mentionedNames([...guard, ...result]);
  return { tokens, pattern, names, guard: guard.length > 0 ? guard : undefined, result, mentions };
}

meta function compileMatch(subject, arms) {
  const text = sourceText(subject);
  // A variable is tested where it is, unless a guard could assign it or a binding would hide it.
  if (isName(onlyToken(subject)) && arms.every((arm) => !arm.guard && !binds(arm, text))) return compileArms(arms, { value: subject, text });

  const value = #{ subject };
  const path = callerIsTypeScript() && isPath(subject) ? subject : undefined;
  // This makes TypeScript see `[a, b]` as a pair.
  const initial = isGroup(onlyToken(subject), "[]") ? #expr{ ${ subject } satisfies [] | unknown[] } : subject;
  return #expr{ $let(subject; (subject = ${ initial }, ${ compileArms(arms, { value, text, path }) })) };
}

meta function binds(arm, text) {
  return arm.names.some((name) => unwrapSyntax(name) === text);
}

// The chain is built from its end. `free` has the outer variables that the part built so far may use.
meta function compileArms(arms, subject) {
  const root = subject.text.match(/^[^.?![\s]*/)[0];
  const free = new Set();
  let chain;
  for (const arm of arms.toReversed()) {
    const { tests, bindings } = compilePattern(arm.pattern, subject.value);
    if (subject.path && arm.mentions.has(root) && !binds(arm, root) && tests.length > 0) {
      tests.push(#expr{ narrow(${ subject.path }, subject) });
    }
    if (arm.guard || tests.length > 0) chain ??= noMatch(arms, subject);
    for (const name of classAndConstantNames(arm)) free.add(name);
    chain = compileArm(arm, tests, bindings, chain, free);
    for (const name of arm.mentions) if (!binds(arm, name)) free.add(name);
    if (!binds(arm, root)) free.add(root);
  }
  return chain;
}

meta function classAndConstantNames(arm) {
  return [...mentionedNames(arm.tokens)].filter((name) => !binds(arm, name));
}

meta function compileArm(arm, tests, bindings, otherwise, free) {
  const result = keepingBindings(arm.result, arm.names);
  const steps = bindings.flatMap(({ name, value }) => {
    const assignment = #expr{ ${ name } = ${ value } };
    // A name that only says "there is such a property" is no mistake, whatever `noUnusedLocals` thinks.
    return arm.mentions.has(unwrapSyntax(name)) ? [assignment] : [assignment, #expr{ void ${ name } }];
  });
  const then = (last) => (steps.length === 0 ? last : #expr{ (${ steps }:exprs, ${ last }) });
  const withNames = (body) => (steps.length === 0 ? body : #{ $let(${ arm.names }; ${ body }) });

  if (!arm.guard) {
    const body = withNames(then(result));
    return tests.length === 0 ? body : #expr{ ${ all(tests) } ? ${ body } : ${ otherwise } };
  }
  const guard = then(keepingBindings(arm.guard, arm.names));
  if (![...free].some((name) => binds(arm, name))) {
    return withNames(#expr{ ${ all([...tests, guard]) } ? ${ result } : ${ otherwise } });
  }
  // A later arm uses an outer variable that this arm's binding hides, so the binding must end before it.
  const attempt = withNames(#expr{ ${ guard } && (result = ${ result }, true) });
  return #expr{ $let(result; ${ all([...tests, attempt]) } ? result : ${ otherwise }) };
}

// A closure gets the bindings as parameters. TypeScript cannot type a `$let` variable inside a function, and the rounds
// of a loop whose head holds the `match` would share it.
meta function keepingBindings(expression, names) {
  if (names.length === 0) return expression;
  const { captured, awaits, yields } = surveyExpression(expression);
  const kept = names.filter((name) => captured.has(unwrapSyntax(name)));
  if (kept.length === 0 || yields) return expression;
  if (!awaits) return #expr{ ((${ kept }:params) => ${ expression })(${ kept }:exprs) };
  if (!callerIsTypeScript()) return expression;
  const mentions = mentionedNames(expression);
  const used = names.filter((name) => mentions.has(unwrapSyntax(name)));
  // The box keeps a promise that the arm gives from being awaited too.
  return #expr{ (await (async (${ used }:params) => ({ box: ${ expression } }))(${ used }:exprs)).box };
}

// The conditions under which `value` matches, and where each binding's value then is.
meta function compilePattern(pattern, value, into = { tests: [], bindings: [] }) {
  const { tests, bindings } = into;
  switch (pattern.kind) {
    case "bind":
      bindings.push({ name: pattern.name, value });
      return compilePattern(pattern.pattern, value, into);
    case "value":
      tests.push(sourceText(pattern.tokens) === "NaN" ? #expr{ Number.isNaN(${ value }) } : #expr{ ${ value } === ${ pattern.tokens } });
      break;
    case "typeof":
      tests.push(#expr{ typeof ${ value } === ${ pattern.name } });
      break;
    case "or":
      compileChoices(pattern.choices.map((choice) => compilePattern(choice, value)), into);
      break;
    case "array":
      compileArray(pattern, value, into);
      break;
    case "object":
      compileObject(pattern, value, into);
      break;
  }
  return into;
}

meta function compileChoices(choices, { tests, bindings }) {
  if (choices.every((choice) => choice.tests.length > 0)) {
    tests.push(choices.map((choice) => all(choice.tests)).reduce((left, right) => #expr{ ${ left } || ${ right } }));
  }
  for (const { name } of choices[0].bindings) {
    const values = choices.map((choice) => choice.bindings.find((binding) => unwrapSyntax(binding.name) === unwrapSyntax(name)).value);
    const isOnePlace = values.every((value) => sourceText(value) === sourceText(values[0]));
    const pick = (later, value, index) => #expr{ ${ all(choices[index].tests) } ? ${ value } : ${ later } };
    bindings.push({ name, value: isOnePlace ? values[0] : values.reduceRight(pick) });
  }
}

meta function compileArray({ items, isOpen, rest }, value, into) {
  // As it is declared, `isArray` would make the items of a readonly array `any`.
  into.tests.push(#expr{ (Array.isArray as (value: unknown) => value is readonly unknown[])(${ value }) });
  if (!isOpen) into.tests.push(#expr{ ${ value }.length === ${ items.length } });
  else if (items.length > 0) into.tests.push(#expr{ ${ value }.length >= ${ items.length } });
  items.forEach((item, index) => {
    const element = #expr{ ${ value }[${ index }] };
    // The length was tested, so `noUncheckedIndexedAccess` need not add `undefined`.
    const isTyped = item.kind === "bind" && item.pattern.kind === "any" && /^[\w$.]+$/.test(sourceText(value));
    compilePattern(item, isTyped ? #{ (${ element } as (typeof ${ value })[${ index }]) } : element, into);
  });
  if (rest) into.bindings.push({ name: rest, value: #expr{ ${ value }.slice(${ items.length }) } });
}

meta function compileObject({ className, fields }, value, into) {
  if (className) into.tests.push(#expr{ ${ value } instanceof ${ className } });
  else into.tests.push(#expr{ typeof ${ value } === "object" }, #expr{ ${ value } !== null });
  for (const { key, name, pattern } of fields) {
    into.tests.push(#expr{ ${ name } in ${ value } });
    compilePattern(pattern, isName(key) ? #{ ${ value }.${ key } } : #expr{ ${ value }[${ name }] }, into);
  }
}

meta function all(tests) {
  return tests.length === 0 ? #{ true } : tests.reduce((left, right) => #expr{ ${ left } && ${ right } });
}

// By here TypeScript has narrowed the subject to what no arm took, and names that in its error.
meta function noMatch(arms, { value }) {
  const covered = () => typeOf(unionOf(arms.filter((arm) => !arm.guard).map((arm) => arm.pattern)));
  const checked = callerIsTypeScript() ? #expr{ ${ value } satisfies ${ covered() }:type } : value;
  return #expr{ ((value: unknown) => { throw new TypeError("no arm matches " + describe(value)); })(${ checked }) };
}

// The type of the values that a pattern matches.
meta function typeOf(pattern) {
  switch (pattern.kind) {
    case "any":
      return #type{ unknown };
    case "value":
      if (pattern.isConstant) return #{ typeof ${ pattern.tokens } };
      return /^-?(NaN|Infinity)$/.test(sourceText(pattern.tokens)) ? #type{ never } : pattern.tokens;
    case "typeof":
      return unwrapSyntax(pattern.name) === "function" ? #type{ Function } : makeIdent(unwrapSyntax(pattern.name));
    case "or":
      if (pattern.choices.length === 0) return #type{ never };
      return pattern.choices.map(typeOf).reduce((left, right) => #{ ${ left } | ${ right } });
    case "array": {
      const items = pattern.items.reduce((earlier, item) => #{ ${ earlier } ${ typeOf(item) }, }, #{ });
      return pattern.isOpen ? #{ readonly [${ items } $[...]unknown[]] } : #{ readonly [${ items }] };
    }
    case "object": {
      const fields = pattern.fields.map(({ name, pattern }) => #{ ${ name }: ${ typeOf(pattern) }; });
      if (!pattern.className) return fields.length === 0 ? #type{ object } : #{ { ${ fields } } };
      const instance = #{ typeof ${ pattern.className }.prototype };
      return fields.length === 0 ? instance : #{ ${ instance } & { ${ fields } } };
    }
  }
}
