// `dbg(x)` reports where it stands and what `x` is, and gives `x`.

export macro dbg: expr {
  case { $self ($value:expr) } => {
    const { file, line } = location(#{ $self });
    // The console reads its first argument as a format.
    const label = `[${file}:${line}] ${sourceText(#{ $value })} =`.replaceAll("%", "%%");
    // A generic function hands the expected type on to the argument, which a variable would not.
    return #{ (<T,>(value: T) => (console.error(${ label }, value), value))($value) };
  }
}
