// `defer statement` runs the statement when the enclosing block is left. The rest of the block moves into a `try`, so
// this lifts out again what JavaScript hoists, and refuses the programs whose meaning would still change.
meta import { declaredNames, usesOuter } from "./meta/scopes.mjs";
meta import { mentionedNames } from "./meta/text.mjs";
meta import { firstLeaf, is, isGroup } from "./meta/tokens.mjs";

export macro defer {
  case { $self $cleanup:stmt $rest:stmts $( $next:token )? } => {
    // `prevStx` is what the block has before the call, nearest first.
    const before = prevStx.toReversed();
    if (!endsStatement(before.at(-1))) refuse("it must stand directly in a block; put braces around it and what it guards", #{ $self });
    const [next] = #{ $( $next )? };
    if (next) refuse("the rest of its block must be statements; put braces around it and what it guards", next);
    if (inspect(#{ $cleanup }).type.endsWith("Declaration")) refuse("it takes an action, not a declaration", #{ $cleanup });

    const layers = layersOf(#{ $cleanup }, statementsOf(#{ $rest }));
    const lifted = toLift(layers.flatMap((layer) => layer.statements), [...before, ...#{ $cleanup }]);
    const guarded = layers.map(({ cleanup, statements }) => ({ cleanup, statements: statements.filter((one) => !lifted.includes(one)) }));
    const wrap = (inner, { cleanup, statements }) => #{ try { ${ statements }:stmts ${ inner } } finally { ${ cleanup } } };
    const whole = guarded.reduceRight(wrap, #{ });
    written.set(whole[0].context, guarded);
    return #{ ${ lifted }:stmts ${ whole } };
  }
}

// What each call has put in its `try`, by the context of that keyword.
meta const written = new Map();

// A later `defer` of the block is expanded before this one, and what it guards belongs to the same scope.
meta function layersOf(cleanup, statements) {
  const later = statements.length > 0 && written.get(firstLeaf(statements.at(-1))?.context);
  return later ? [{ cleanup, statements: statements.slice(0, -1) }, ...later] : [{ cleanup, statements }];
}

meta const refuse = (message, at) => throwSyntaxError("defer", message, at);
meta const HOISTED = /^(FunctionDeclaration|ImportDeclaration|TS(DeclareFunction|InterfaceDeclaration|TypeAliasDeclaration))$/;

// What is lifted joins the code outside the `try`, and may need more to be lifted.
meta function toLift(statements, outside) {
  const lifted = new Set(statements.filter((statement) => /^(TS)?(Import|Export)/.test(inspect(statement).type)));
  for (const statement of lifted) {
    const declaration = inspect(statement).declaration ?? statement;
    if (!isHoisted(declaration)) refuse("this `export` cannot follow it; move it above the `defer`", statement);
  }
  const users = [outside, ...lifted];
  for (const code of users) {
    const mentions = new Set(mentionedNames(prettyPrint(code)));
    const isUsed = (name) => mentions.has(unwrapSyntax(name)) && statementsOf(code).some((statement) => usesOuter(statement, name[0]));
    for (const statement of statements) {
      const name = !lifted.has(statement) && declaredNames(statement).find(isUsed);
      if (!name) continue;
      if (!isHoisted(statement)) refuse(`\`${unwrapSyntax(name)}\` is used before or by the \`defer\`; declare it above`, name);
      lifted.add(statement);
      users.push(statement);
    }
  }
  return statements.filter((statement) => lifted.has(statement));
}

meta function isHoisted(statement) {
  return HOISTED.test(inspect(statement).type);
}

meta function endsStatement(token) {
  return token === undefined || is(token, ";") || isGroup(token, "{}") || isGroup(token, "");
}

meta function statementsOf(statements) {
  return inspect(#{ { ${ statements } } }, "block").body;
}
