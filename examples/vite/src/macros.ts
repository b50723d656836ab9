import { useState } from "react";

// `state count = 0;` declares `count` and `set_count`. The caller need not import `useState`.
export macro state: stmt {
  rule { $name:ident $( : $type:type )? = $initial:expr; } => {
    const [$name, $concat(set_, $name)] = useState $( <$type> )? ($initial);
  }
}
