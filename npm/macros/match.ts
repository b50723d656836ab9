// `match (value) { pattern if (guard) => result, … }` becomes a chain of `? :`.
meta import { callerIsTypeScript } from "./meta/caller.mjs";
meta import { unionOf } from "./meta/coverage.mjs";
meta import { boundNames, firstQuestion, matchesAnything, readPattern } from "./meta/patterns.mjs";
meta import { capturedNames, pauses } from "./meta/scopes.mjs";
meta import { isPath, isVariable, mayHoldClosure, mentionedNames, onlyReads, usedNames } from "./meta/text.mjs";
meta import { isName, isSameName, rows } from "./meta/tokens.mjs";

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
  const guardText = guard.length > 0 ? prettyPrint(guard) : "";
  const text = `${guardText} ; ${prettyPrint(result)}`;
  return { tokens, pattern, names, spellings: names.map(unwrapSyntax), guard: guardText ? guard : undefined, guardText, result, text };
}

meta function compileMatch(subject, arms) {
  const text = prettyPrint(subject);
  // A variable is tested where it is, unless a guard could assign it or a binding would hide it.
  if (isVariable(text) && arms.every((arm) => onlyReads(arm.guardText) && !arm.spellings.includes(text))) {
    return compileArms(arms, subject, text);
  }
  // This makes TypeScript see `[a, b]` as a pair.
  const isList = callerIsTypeScript() && text.startsWith("[") && inspect(subject).type === "ArrayExpression";
  const initial = isList ? #expr{ ${ subject } satisfies [] | unknown[] } : subject;

  const [root] = callerIsTypeScript() && isPath(text) ? mentionedNames(text) : [];
  const narrowed = arms.filter((arm) => root && !arm.spellings.includes(root) && mentionedNames(arm.text).includes(root));
  if (narrowed.length === 0) return #expr{ $let(subject; (subject = ${ initial }, ${ compileArms(arms, #{ subject }) })) };

  // The tests narrow only the copy. `narrow` is null, so `?.()` evaluates nothing, but TypeScript hands the type back.
  for (const arm of narrowed) arm.narrowing = #expr{ narrow?.(${ subject }, subject) };
  const narrow = #expr{ narrow = null! as <T>(original: unknown, copy: T) => asserts original is T };
  return #expr{ $let(subject, narrow; (subject = ${ initial }, ${ narrow }, ${ compileArms(arms, #{ subject }, root) })) };
}

// The chain is built from its end. `root` is the caller's variable that its tests mention, if they do.
meta function compileArms(arms, value, root) {
  // TypeScript narrows only by tests of the value itself.
  const answers = callerIsTypeScript() ? [] : shareQuestions(arms, value);
  return arms.reduceRight((later, arm, index) => {
    const { tests, bindings } = compilePattern(arm.pattern, value, { tests: [], bindings: [] }, arm.answer);
    const otherwise = later ?? ((arm.guard || tests.length > 0) && noMatch(arms, value));
    const chain = compileArm(arm, tests, bindings, otherwise, arm.guard && hidesFromLater(arm, arms.slice(index + 1), root));
    const answer = answers.find(({ firstArm }) => firstArm === arm);
    return answer ? #expr{ $let(${ answer.variable }; (${ answer.variable } = ${ answer.value }, ${ chain })) } : chain;
  }, undefined);
}

// Arms that start with the same question, an array's length or a property such as `kind`, get one answer between them.
// Asking in each arm takes 1.5 to 1.9 times as long as hand-written conditions.
meta function shareQuestions(arms, value) {
  const answers = [];
  for (const [key, askers] of Map.groupBy(arms, (arm) => firstQuestion(arm.pattern))) {
    if (key === undefined || askers.length < 2) continue;
    const variable = gensym(key === Array ? "length" : "tag");
    for (const arm of askers) arm.answer = variable;
    const answer = key === Array
      ? #expr{ Array.isArray(${ value }) ? ${ value }.length : -1 }
      : #expr{ ${ isObject(value) } ? ${ value }[${ key }] : undefined };
    answers.push({ variable, value: answer, firstArm: askers[0] });
  }
  return answers;
}

meta function hidesFromLater(arm, laterArms, root) {
  const mayUse = (later, name) =>
    !later.spellings.includes(name) && mentionedNames(`${prettyPrint(later.tokens)} ; ${later.text}`).includes(name);
  return arm.spellings.some((name) => name === root || laterArms.some((later) => mayUse(later, name)));
}

meta function compileArm(arm, tests, bindings, otherwise, hidesOuter) {
  // A name that only says "there is such a property" is no mistake, whatever `noUnusedLocals` thinks.
  const unused = (text) => {
    if (!callerIsTypeScript() || bindings.length === 0) return [];
    const used = usedNames(text);
    return arm.names.filter((name) => !used.includes(unwrapSyntax(name))).map((name) => #expr{ void ${ name } });
  };
  const steps = [...bindings.map(({ name, value }) => #expr{ ${ name } = ${ value } }), ...unused(arm.text)];
  if (arm.narrowing) steps.push(arm.narrowing);
  const afterSteps = (last) => (steps.length === 0 ? last : #expr{ (${ steps }:exprs, ${ last }) });
  const withNames = (body) => (bindings.length === 0 ? body : #{ $let(${ arm.names }; ${ body }) });
  const result = keepingBindings(arm.result, arm.names);

  if (!arm.guard) {
    const body = withNames(afterSteps(result));
    return tests.length === 0 ? body : #expr{ ${ all(tests) } ? ${ body } : ${ otherwise } };
  }
  const guard = afterSteps(keepingBindings(arm.guard, arm.names));
  if (!hidesOuter) return withNames(#expr{ ${ all([...tests, guard]) } ? ${ result } : ${ otherwise } });

  // A later arm uses an outer variable that a binding would hide. So the guard and the result each have their own
  // variables, and the values cross between them under other names.
  const carriers = arm.spellings.map((spelling) => gensym(spelling));
  const assign = (targets, sources) => targets.map((target, index) => #expr{ ${ target } = ${ sources[index] } });
  const attempt = withNames(#expr{ ${ guard } && (${ assign(carriers, arm.names) }:exprs, true) });
  const success = withNames(#expr{ (${ [...assign(arm.names, carriers), ...unused(prettyPrint(result))] }:exprs, ${ result }) });
  return #expr{ $let(${ carriers }:params; (${ all([...tests, attempt]) } ? ${ success } : ${ otherwise })) };
}

// A closure gets the bindings as parameters. TypeScript cannot type a `$let` variable inside a function, and the rounds
// of a loop whose head holds the `match` would share it.
meta function keepingBindings(expression, names) {
  const text = names.length > 0 ? prettyPrint(expression) : "";
  if (!mayHoldClosure(text)) return expression;
  const among = (spellings) => names.filter((name) => spellings.includes(unwrapSyntax(name)));
  const kept = among(capturedNames(expression));
  if (kept.length === 0 || pauses(expression, "yield")) return expression;
  if (!pauses(expression, "await")) return #expr{ ((${ kept }:params) => ${ expression })(${ kept }:exprs) };
  const used = among(mentionedNames(text));
  // The box keeps a promise that the arm gives from being awaited too.
  return #expr{ (await (async (${ used }:params) => ({ box: ${ expression } }))(${ used }:exprs)).box };
}

// The conditions under which `value` matches, and where each binding's value then is. `answer` is a variable that
// already holds the answer to the pattern's first question.
meta function compilePattern(pattern, value, into = { tests: [], bindings: [] }, answer) {
  const { tests, bindings } = into;
  switch (pattern.kind) {
    case "bind":
      bindings.push({ name: pattern.name, value });
      return compilePattern(pattern.pattern, value, into, answer);
    case "value":
      tests.push(pattern.text === "NaN" ? #expr{ Number.isNaN(${ value }) } : #expr{ ${ value } === ${ pattern.tokens } });
      break;
    case "typeof":
      tests.push(#expr{ typeof ${ value } === ${ pattern.name } });
      break;
    case "or":
      compileChoices(pattern.choices.map((choice) => compilePattern(choice, value)), into);
      break;
    case "array":
      compileArray(pattern, value, into, answer);
      break;
    case "object":
      compileObject(pattern, value, into, answer);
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

meta function compileArray({ items, isOpen, rest }, value, into, knownLength) {
  if (!knownLength) into.tests.push(isArray(value));
  const length = knownLength ?? #expr{ ${ value }.length };
  if (!isOpen) into.tests.push(#expr{ ${ length } === ${ items.length } });
  else if (items.length > 0) into.tests.push(#expr{ ${ length } >= ${ items.length } });
  items.forEach((item, index) => {
    if (item.kind === "any") return;
    const isTaken = callerIsTypeScript() && item.kind === "bind" && item.pattern.kind === "any";
    compilePattern(item, isTaken ? presentItem(value, index) : #expr{ ${ value }[${ index }] }, into);
  });
  if (rest) into.bindings.push({ name: rest, value: #expr{ ${ value }.slice(${ items.length }) } });
}

// As it is declared, `isArray` would make the items of a readonly or `unknown` value `any`.
meta function isArray(value) {
  if (!callerIsTypeScript()) return #expr{ Array.isArray(${ value }) };
  return #expr{ (Array.isArray as <T>(value: T | readonly unknown[]) => value is readonly (0 extends 1 & T ? any : unknown)[])(${ value }) };
}

// The length was tested, so `noUncheckedIndexedAccess` need not add `undefined`. A type's `typeof` takes only a dotted name.
meta function presentItem(array, index) {
  if (prettyPrint(array).includes("[")) return #expr{ $let(items; (items = ${ array }, ${ presentItem(#{ items }, index) })) };
  return #{ (${ array }[${ index }] as (typeof ${ array })[${ index }]) };
}

meta function compileObject({ className, fields }, value, into, knownTag) {
  if (knownTag) compilePattern(fields[0].pattern, knownTag, into);
  else into.tests.push(className ? #expr{ ${ value } instanceof ${ className } } : isObject(value));
  for (const { key, name, pattern, isLiteral } of fields.slice(knownTag ? 1 : 0)) {
    // A property that equals a literal is there, but TypeScript must be told.
    if (!isLiteral || callerIsTypeScript()) into.tests.push(#expr{ ${ name } in ${ value } });
    compilePattern(pattern, isName(key) ? #{ ${ value }.${ key } } : #expr{ ${ value }[${ name }] }, into);
  }
}

// With the tests in this order, V8 runs a match on a shared tag about 5% faster.
meta function isObject(value) {
  return #expr{ ${ value } !== null && typeof ${ value } === "object" };
}

meta function all(tests) {
  return tests.length === 0 ? #{ true } : tests.reduce((left, right) => #expr{ ${ left } && ${ right } });
}

// By here TypeScript has narrowed the subject to what no arm took, and names that in its error.
meta function noMatch(arms, value) {
  const covered = () => typeOf(unionOf(arms.filter((arm) => !arm.guard).map((arm) => arm.pattern)));
  const checked = callerIsTypeScript() ? #expr{ ${ value } satisfies ${ covered() }:type } : value;
  return #expr{ ((value) => { throw Object.assign(new TypeError("no arm matches"), { value }); })(${ checked }) };
}

// The type of the values that a pattern matches.
meta function typeOf(pattern) {
  switch (pattern.kind) {
    case "any":
      return #type{ unknown };
    case "value":
      if (pattern.isConstant) return #{ typeof ${ pattern.tokens } };
      return /^-?(NaN|Infinity)$/.test(pattern.text) ? #type{ never } : pattern.tokens;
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
