// Lisp's control structures, each built on the ones before it.

/** The tags that some running `attempt` handles. */
let handled = [];

class Unwinding {
  constructor(tag) {
    this.tag = tag;
  }
}

function unwindTo(tag) {
  throw handled.includes(tag) ? new Unwinding(tag) : new Error(`nothing handles ${tag}`);
}

/** Runs the clean-up however the body ends. */
export macro protect: stmt {
  rule { $body:stmt cleanup $after:stmt } => { try { $body } finally { $after } }
}

/** Gives a variable a value for as long as the body runs, functions that it calls included. */
export macro dynamic: stmt {
  rule { ($name:ident = $value:expr) $body:stmt } => {
    { const saved = $name; $name = $value; protect $body cleanup $name = saved; }
  }
}

/** Ends the body, and runs the handler, if the body raises the tag. */
export macro attempt: stmt {
  rule { $body:stmt on $tag:ident $handler:stmt } => {
    try {
      dynamic (handled = [...handled, $string($tag)]) $body
    } catch (thrown) {
      if (!(thrown instanceof Unwinding) || thrown.tag !== $string($tag)) throw thrown;
      $handler
    }
  }
}

export macro raise: stmt {
  rule { $tag:ident; } => { unwindTo($string($tag)); }
}

/** Brackets drawing with the calls that a canvas needs around it. */
export macro painting: stmt {
  rule { ($canvas:expr) $body:stmt } => { { const canvas = $canvas; canvas.begin(); protect $body cleanup canvas.end(); } }
}
