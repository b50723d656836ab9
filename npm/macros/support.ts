// Pieces that `match` and `assert` share. They are macros, so that expansions have nothing to import.

// A value as text, for an error message. It never throws.
export macro describe: expr {
  rule { ($value:ident) } => {
    (() => {
      try {
        const isData = typeof $value === "object" && !($value instanceof Error || $value instanceof RegExp);
        return isData || typeof $value === "string" ? JSON.stringify($value) : String($value);
      } catch {
        return Object.prototype.toString.call($value);
      }
    })()
  }
}

// Always true, and evaluates nothing. TypeScript takes it for a type guard that gives `path` the type of `copy`,
// so that a test of the copy narrows a path that must be read only once.
export macro narrow: expr {
  rule { ($path:expr, $copy:ident) } => {
    (null as unknown as typeof $copy extends infer T ? (value: unknown) => value is T : never)?.($path) !== false
  }
}
