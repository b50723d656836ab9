// `defer statement` runs the statement when the enclosing block is left. The rest of the block moves into a `try`, so
// this refuses the programs whose meaning that would change.
meta import { declaredNames, usesOuter } from "./meta/scopes.mjs";
meta import { is, isGroup, mentionedNames } from "./meta/tokens.mjs";

export macro defer {
  case { $self $cleanup:stmt $rest:stmts $( $next:token )? } => {
    const refuse = (message, at) => throwSyntaxError("defer", message, at);
    // `prevStx` is what the block has before the call, nearest first.
    const before = prevStx.toReversed();
    if (!endsStatement(before.at(-1))) refuse("it must stand directly in a block; put braces around it and what it guards", #{ $self });
    if (#{ $( $next )? }.length > 0) refuse("the rest of its block must be statements; put braces around it and what it guards", #{ $( $next )? });
    if (inspect(#{ $cleanup }).type.endsWith("Declaration")) refuse("it takes an action, not a declaration", #{ $cleanup });

    const statements = statementsOf(#{ $rest });
    const moduleItem = statements.find((statement) => /^(TS)?(Import|Export)/.test(inspect(statement).type));
    if (moduleItem) refuse("`import` and `export` cannot follow it; move this above the `defer`", moduleItem);
    const hidden = firstUsedIn([...before, ...#{ $cleanup }], statements.flatMap(declaredNames));
    if (hidden) refuse(`\`${unwrapSyntax(hidden)}\` is used before or by the \`defer\`, so it must be declared above it`, hidden);

    return #{ try { $rest } finally { $cleanup } };
  }
}

meta function endsStatement(token) {
  return token === undefined || is(token, ";") || isGroup(token, "{}") || isGroup(token, "");
}

meta function firstUsedIn(code, names) {
  const mentions = mentionedNames(code);
  const suspects = names.filter((name) => mentions.has(unwrapSyntax(name)));
  return suspects.find((name) => statementsOf(code).some((statement) => usesOuter(statement, name[0])));
}

meta function statementsOf(statements) {
  return inspect(#{ { ${ statements } } }, "block").body;
}
