// No function could do this: it assigns to its arguments.
export macro swap {
  rule { ($a:expr, $b:expr) } => {
    {
      const tmp = $a;
      $a = $b;
      $b = tmp;
    }
  }
}

// A loop of our own: `range (i from 0 to 3) { … }` visits 0, 1 and 2.
export macro range {
  rule { ($index:ident from $start:expr to $end:expr) $body:stmt } => {
    for (let $index = $start, end = $end; $index < end; $index++) $body
  }
}
