// Two more ways to branch.
meta import { is, rows } from "./meta/tokens.mjs";

export macro unless: stmt {
  rule { ($condition:expr) $body:stmt } => { if (!$condition) $body }
  rule { ($condition:expr) $body:stmt else $otherwise:stmt } => { if (!$condition) $body else $otherwise }
}

// `cond { n < 0 => "negative", else => "natural" }`. A test is taken as tokens, because `expr` would read
// `ready => 1` as an arrow function.
export macro cond: expr {
  case { _ { $( $test:token ...+ => $value:expr ) (,) ...+ } } => {
    const arms = rows(#{ $( [[$test ...] [$value]] ) ... });
    const [lastTest, otherwise] = arms.pop();
    const isElse = (test) => test.length === 1 && is(test[0], "else");
    const chain = arms.reduceRight((later, [test, value]) => {
      if (isElse(test)) throwSyntaxError("cond", "`else` must be the last arm", test);
      const { success, result, rest } = getExpr(test);
      if (!success || rest.length > 0) throwSyntaxError("cond", "expected one condition before `=>`", success ? rest : test);
      return #expr{ ${ result } ? ${ value } : ${ later } };
    }, otherwise);
    if (!isElse(lastTest)) throwSyntaxError("cond", "the last arm must be `else => value`", lastTest);
    return chain;
  }
}
