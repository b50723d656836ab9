// A new statement. Unlike the body of a callback, its block can `await`, `return` or `break` for the code around it.
export macro retry {
  rule { ($times:expr) $body:block } => {
    for (let attempt = 1, last = $times; ; attempt++) {
      try {
        $body
        break;
      } catch (error) {
        if (attempt >= last) throw error;
        await backOff(attempt, error);
      }
    }
  }
}

// Private to this module. Each caller of `retry` gets it without importing anything.
function backOff(attempt: number, error: unknown): Promise<void> {
  console.log(`attempt ${attempt} failed: ${error instanceof Error ? error.message : error}`);
  return new Promise((resolve) => setTimeout(resolve, 10 * 2 ** attempt));
}
