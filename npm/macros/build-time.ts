// Macros that do their work while the program is built.
meta import { callerIsTypeScript } from "./meta/caller.mjs";
meta import { rows } from "./meta/tokens.mjs";

// `comptime { return 6 * 7; }` is `42`.
export macro comptime: expr {
  case { $self $body:block } => {
    const value = evaluate(#{ (() => $body)() });
    try {
      return #{ ${ value } };
    } catch (error) {
      throwSyntaxError("comptime", `the block must return plain data, but ${error.message}`, #{ $self });
    }
  }
}

// `includeText("./query.sql")` is that file's text, as a string literal.
export macro includeText: expr {
  case { _ ($path:str) } => {
    try {
      return #{ ${ readFile(unwrapSyntax(#{ $path })) } };
    } catch (error) {
      throwSyntaxError("includeText", error.message, #{ $path });
    }
  }
}

// `nameof(user.address.city)` is `"city"`. TypeScript still checks the path.
export macro nameof: expr {
  case { _ ($path:expr) } => {
    const { name, type } = lastStep(#{ $path });
    return callerIsTypeScript() ? #{ ${ name } satisfies string | ${ type }:type } : #{ ${ name } };
  }
}

meta function lastStep(path) {
  const node = inspect(path);
  if (node.type === "Identifier") return { name: node.name, type: #{ typeof ${ path } } };
  if (node.type === "ChainExpression" || node.type === "TSNonNullExpression") return lastStep(node.expression);
  if (node.type !== "MemberExpression" || node.computed) throwSyntaxError("nameof", "expected a name, or a path such as `a.b`", path);
  const name = sourceText(node.property);
  if (name.startsWith("#")) return { name, type: #type{ never } };
  // Only `typeof` can reach a private member.
  if (sourceText(node.object) === "this") return { name, type: #{ typeof ${ node.object }.${ node.property } } };
  return { name, type: #{ NonNullable<${ lastStep(node.object).type }>[${ name }] } };
}

// `cfg (tracing) { … } else { … }` keeps one block. A block is expanded only where it lands, so the other never is.
export macro cfg: stmt {
  case { _ ($name:ident) $then:block $( else $( cfg ($names:ident) )? $others:block ) ... } => {
    const branches = rows(#{ [[$name] [$then]] $( [[$( $names )?] [$others]] ) ... });
    const early = branches.slice(0, -1).find(([name]) => name.length === 0);
    if (early) throwSyntaxError("cfg", "a plain `else` must come last", #{ $name });
    const isOn = (name) => Object.hasOwn(config ?? {}, name) && config[name];
    const [, block] = branches.find(([name]) => name.length === 0 || isOn(unwrapSyntax(name))) ?? [];
    return block ?? #{ {} };
  }
}
