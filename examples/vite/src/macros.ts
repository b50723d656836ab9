import { useState } from "react";

// `state count = 0;` declares `count` and `set_count`. The caller need not import `useState`.
export macro state {
  rule { $name:ident = $initial:expr; } => {
    const [$name, $concat(set_, $name)] = useState($initial);
  }
}
