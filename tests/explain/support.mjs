import { importMacros } from "../support/sources.mjs";

export const macros = `export macro swap {
  rule { ($a:expr, $b:expr) } => {
    {
      const tmp = $a;
      $a = $b;
      $b = tmp;
    }
  }
}

export macro order {
  rule { () } => { }
  rule { ($low:expr, $high:expr) } => { if ($low > $high) swap($low, $high) }
}
`;

export const main = `${importMacros("order, swap", "./macros.js")}

export function median(first, tmp, last) {
  order(first, tmp)
  swap(tmp,
    last)
  return tmp;
}
`;

export const files = { "macros.js": macros, "main.js": main };

/** Its first step succeeds, and makes a call that no rule matches. */
export const failing = "macro one { rule { (1) } => { 1 } }\nmacro pass { rule { ($x) } => { one($x) } }\npass(2);\n";
