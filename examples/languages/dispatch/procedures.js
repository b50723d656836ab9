// Handlers are written beside the code that they belong to, and emitted together as one function.

meta const procedures = new Map();

meta function procedureNamed(name) {
  return procedures.get(unwrapSyntax(name)) ?? throwSyntaxError("procedure", `${unwrapSyntax(name)} is not declared`, name);
}

export macro procedure: stmts {
  case { _ $name:ident default $fallback:ident; } => {
    procedures.set(unwrapSyntax(#{ $name }), { fallback: #{ $fallback }, arms: [] });
    return #{ };
  }
}

export macro handle: stmts {
  case { _ $name:ident $message:str ($params:params) $body:block } => {
    procedureNamed(#{ $name }).arms.push(#cases{ case $message: return ($params) => $body; });
    return #{ };
  }
}

export macro emit: decl {
  case { _ $name:ident; } => {
    const { fallback, arms } = procedureNamed(#{ $name });
    return #{
      function $name(message, ...data) {
        const handler = () => { switch (message) { ${ arms }:cases default: return () => ${ fallback }(message); } };
        return handler()(...data);
      }
    };
  }
}
