// `x |> f` is `f(x)`, but evaluates `x` first.

export operator (|>) 1 left { $value, $function } => #{ pipe($value, $function) }

macro pipe: expr {
  rule { ($value:expr, $function:expr) } => { $let(value; (value = $value, $function(value))) }
  // A literal cannot tell when it is evaluated, and TypeScript types it better as an argument.
  rule { ($value:lit, $function:expr) } => { $function($value) }
}
