// `x |> f` is `f(x)`, but evaluates `x` first.
meta import { isConstant, onlyReads } from "./meta/text.mjs";

// Between `? :`, which is 3, and `||`, which is 4.
export operator (|>) 3.5 left { $value, $function } => #{ pipe($value, $function) }

macro pipe: expr {
  case { _ ($value:expr, $function:expr) } => {
    // A plain call is shorter, and TypeScript then knows what type the value is meant to have.
    if (canSwap(prettyPrint(#{ $value }), prettyPrint(#{ $function }))) return #{ $function($value) };
    return #{ $let(value; (value = $value, $function(value))) };
  }
}

// Whether nothing could tell which of two expressions ran first. Two getters could.
meta function canSwap(first, second) {
  const readsProperty = (text) => /\.|\S\s*\[/.test(text);
  return isConstant(first) || (onlyReads(first) && onlyReads(second) && !(readsProperty(first) && readsProperty(second)));
}
