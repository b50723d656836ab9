// The features of sweet.js's manual: case macros and their functions.
import assert from "node:assert/strict";
import { test } from "node:test";
import { check, checkError, expand, run } from "../support/expand.mjs";

check("a case's pattern starts with the macro's name, which `_` ignores", `
  macro own { case { $name } => { return [makeValue(unwrapSyntax(#{ $name }), #{ here })]; } }
  macro same { case { _ $x } => { return #{ $x }; } }
  console.log(own, same 3);
`, "own 3");

check("cases and rules mix, in order", `
  macro size { case { _ () } => { return #{ 0 }; } case { _ ($x) } => { return syntax { 1 }; } rule { ($x ...) } => { "many" } }
  console.log(size(), size(a), size(a b));
`, "0 1 many");

check("makeValue makes each kind of literal", `
  macro values {
    case { _ } => {
      letstx $v ... = [true, 1.5, -2, 'a "b"', null].map(function (value) { return makeValue(value, #{ here }); });
      return #{ [$v (,) ...] };
    }
  }
  console.log(JSON.stringify(values));
`, String.raw`[true,1.5,-2,"a \"b\"",null]`);

check("makeRegex, makeIdent, makePunc and makeDelim", `
  macro built {
    case { $name } => {
      var at = #{ $name };
      return [makeRegex("^a+$", "i", at), makePunc(".", at), makeIdent("test", at), makeDelim("()", [makeIdent("text", at)], at)];
    }
  }
  var text = "aAa";
  console.log(built);
`, "true");

check("makeDelim makes all three brackets", `
  macro nest {
    case { _ } => {
      var pair = [makeIdent("k", null), makePunc(":", null), makeDelim("[]", [makeValue(1, null)], #{ here })];
      return [makeDelim("()", [makeDelim("{}", pair, #{ here })], #{ here })];
    }
  }
  console.log(nest);
`, "{ k: [ 1 ] }");

check("unwrapSyntax gives a token's value", `
  macro glued { case { _ ($t ...) } => { return [makeValue(#{ $t ... }.map(unwrapSyntax).join("/"), #{ here })]; } }
  console.log(glued(0x10 word "text" +));
`, "16/word/text/+");

checkError("throwSyntaxError blames the given token", `
  macro positive {
    case { _ ($n) } => { throwSyntaxError("positive", "wanted more than zero", #{ $n }); }
  }
  positive(
    0 // error
  );
`, /wanted more than zero/);

check("letstx binds several variables, plain or repeated", `
  macro powers {
    case { _ $base } => {
      var base = unwrapSyntax(#{ $base });
      letstx $count = [makeValue(3, #{ here })], $p ... = [1, 2, 3].map(function (n) { return makeValue(Math.pow(base, n), #{ here }); });
      return #{ [$count, [$p (,) ...]] };
    }
  }
  console.log(JSON.stringify(powers 2));
`, "[3,[2,4,8]]");

check("withSyntax binds variables for a block or a template", `
  macro viaBlock { case { _ } => { return withSyntax($n = [makeValue(1, null)]) { return #{ [$n] }; }; } }
  macro viaTemplate { case { _ } => { return withSyntax($n = [makeValue(2, null)]) #{ [$n] }; } }
  console.log(viaBlock, viaTemplate);
`, "[ 1 ] [ 2 ]");

check("throwSyntaxCaseError makes an invoked macro fail to match", `
  macro reserved {
    case { _ $word } => {
      if (#{ $word }[0].token.type !== parser.Token.Keyword) throwSyntaxCaseError("wanted a keyword");
      return #{ true };
    }
  }
  macro isReserved { rule { ($w:reserved) } => { $w } rule { ($w) } => { false } }
  console.log(isReserved(while), isReserved(until));
`, "true false");

check("localExpand expands a macro's argument for it", `
  macro DOZEN { rule { } => { 12 } }
  macro folded {
    case { _ { $t ... } } => { return [makeValue(unwrapSyntax(localExpand(#{ $t ... })[0]) + 1, #{ here })]; }
  }
  console.log(folded { DOZEN });
`, "13");

check("a name made with the caller's context is the caller's", `
  macro given {
    case { $name ($value:expr) { $body ... } } => {
      letstx $it = [makeIdent("it", #{ $name })];
      return #{ (function ($it) { if ($it) { $body ... } })($value); };
    }
  }
  var it = "outer";
  given ("a,b".split(",")) { console.log(it); }
  given (0) { console.log("never"); }
  console.log(it);
`, ["[ 'a', 'b' ]", "outer"]);

check("a primitive macro gets its name and all that follows", `
  macro skipOne { function (stx) { return { result: [stx[2]], rest: stx.slice(3) }; } }
  console.log(skipOne "dropped" "kept", "after");
`, "kept after");

check("syntaxCase matches inside a primitive macro", `
  macro doubled {
    function (stx, context, prevStx, prevTerms) {
      return syntaxCase(stx, context, prevStx, prevTerms) { case { _ ($x:expr) } => { return #{ $x * 2 }; } };
    }
  }
  console.log(doubled(1 + 2));
`, "6");

test("comments of templates, and those added by addLineComment, reach the output", async () => {
  const source = `
    macro noted { rule { () } => { /* from the template */ console.log(1); } }
    macro stamped { case { _ () } => { letstx $c = [makeIdent("console", null).addLineComment(" stamped")]; return #{ $c.log(2); }; } }
    noted()
    stamped()
  `;
  assert.match(expand(source), /\/\* from the template \*\/\s*console.log\(1\);\s*\/\/ stamped\s*console.log\(2\)/);
  assert.equal(await run(source), "1\n2");
});
