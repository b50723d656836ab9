// Concurrency control for async code. Each construct is made of the ones before it.

class Gate {
  #last = Promise.resolve();

  /** Waits for everyone who came earlier, and gives the function that lets the next one in. */
  enter() {
    const turn = this.#last;
    let leave;
    this.#last = new Promise((resolve) => (leave = resolve));
    return turn.then(() => leave);
  }
}

/** A region is something that one task at a time may be in. */
export macro region: decl {
  rule { $name:ident; } => { const $concat($name, Gate) = new Gate(); }
}

/** Runs a statement inside one or more regions, entering from the left and leaving from the right. */
export macro exclusive: stmt {
  rule { ($names:regions) $body:stmt } => {
    { const exits = []; $names$enter try { $body } finally { $names$leave } }
  }
}

metamorph regions: (enter: stmts, leave: stmts) {
  rule { $name:ident } => { exits.push(await $concat($name, Gate).enter()); } { exits.pop()(); }
  rule { $name:ident, $rest:regions } => { exits.push(await $concat($name, Gate).enter()); $rest$enter } { $rest$leave exits.pop()(); }
}

/** A resource has many readers or one writer. */
export macro resource: stmts {
  rule { $name:ident; } => { region $name; const $concat($name, Readers) = []; }
}

export macro reader: stmt {
  rule { ($name:ident) $body:stmt } => {
    {
      let finish;
      exclusive ($name) $concat($name, Readers).push(new Promise((resolve) => (finish = resolve)));
      try { $body } finally { finish(); }
    }
  }
}

export macro writer: stmt {
  rule { ($name:ident) $body:stmt } => { exclusive ($name) { await Promise.all($concat($name, Readers).splice(0)); $body } }
}

/** A variable that is its own resource. */
export macro shared: stmts {
  rule { $name:ident = $value:expr; } => { let $name = $value; resource $name; }
}
