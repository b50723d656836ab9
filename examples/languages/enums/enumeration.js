// An enumerated type that comes with functions to write and read its members.

export macro enumeration: stmts {
  case { _ $name:ident { $member:ident (,) ...+ } } => {
    const members = #{ $member ... };
    const names = members.map(unwrapSyntax);
    const repeated = members.find((member, index) => names.indexOf(names[index]) < index);
    if (repeated) throwSyntaxError("enumeration", `${unwrapSyntax(repeated)} is listed twice`, repeated);

    const writers = names.map((name, index) => #cases{ case ${ index }: return ${ name }; });
    const readers = names.map((name, index) => #cases{ case ${ name }: return ${ index }; });
    return #{
      const $name = Object.freeze(${ Object.fromEntries(names.map((name, index) => [name, index])) });
      function $concat(write, $name)(value) { switch (value) { ${ writers }:cases } }
      function $concat(read, $name)(text) { switch (text) { ${ readers }:cases } }
    };
  }
}
