// The examples of "Programmable Syntax Macros" (Weise and Crew), re-made for JavaScript. Its exceptions, its enum with a
// reader and a writer, and its window procedure are in examples/languages.
import { check, checkError } from "../support/expand.mjs";

check("the paint bracket, built by a compile-time function", `
  meta function bracketed(body) { return #stmt{ { const state = begin(); \${ body }:stmt end(state); } }; }
  macro painting: stmt { case { _ $body:stmt } => { return bracketed(#{ $body }); } }
  const begin = () => (console.log("begin"), "handle"), end = (state) => console.log("end", state), state = "mine";
  painting { console.log(state); }
`, ["begin", "mine", "end handle"]);

check("dynamic binding, with a generated name", `
  macro dynamic: stmt {
    case { _ ($name:ident = $value:expr) $body:stmt } => {
      const saved = gensym("saved");
      return #{ { const \${ saved }:ident = $name; $name = $value; $body $name = \${ saved }; } };
    }
  }
  let depth = 1, saved = "mine";
  const show = () => console.log(depth, saved);
  dynamic (depth = 2) { dynamic (depth = 3) show(); show(); }
  show();
`, ["3 mine", "2 mine", "1 mine"]);

check("throw makes a temporary only for a value that needs one", `
  macro raise: stmt {
    case { _ $e:expr; } => {
      if (["Identifier", "Literal"].includes(inspect(#{ $e }).type)) return #{ { log("simple", $e); throw $e; } };
      return #{ { const value = $e; log("held", value); throw value; } };
    }
  }
  const log = console.log;
  let value = 1;
  try { raise value; } catch { try { raise ++value; } catch (thrown) { log(thrown, value); } }
`, ["simple 1", "held 2", "2 2"]);

check("substitution is of trees, so an argument cannot fall apart", `
  macro product: expr { rule { ($a:expr, $b:expr) } => { $a * $b } }
  console.log(product(1 + 2, 3 + 4));
`, "21");

check("a loop with an optional step", `
  macro count: stmt {
    rule { $i:ident from $a:expr to $b:expr $(step $n:expr)? do $body:stmt } => { for (let $i = $a; $i <= $b; $i += 1 $(* $n)?) $body }
  }
  const seen = [];
  count i from 1 to 2 do count j from 0 to 10 step 10 do seen.push(i + j);
  console.log(seen.join());
`, "1,11,2,12");

check("a spliced list gets its separators", `
  macro reversed: expr { case { _ [$n:num ...] } => { return #{ [0, \${ #{ $n ... }.reverse() }:exprs, 0] }; } }
  console.log(reversed [1 2 3], reversed []);
`, "[ 0, 3, 2, 1, 0 ] [ 0, 0 ]");

checkError("a template is checked when it is defined, with each splice standing for its class", `
  macro unused: stmt {
    case { _ $s:stmt } => { return #{ f(\${ #{ $s } }:stmt); }; } // error
  }
`, /stmt|expression/);
