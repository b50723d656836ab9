// Statements that check a plan and add what is wrong with it to a list of problems.
import { taken } from "./plans.js" with { type: "macro" };
export * from "./plans.js" with { type: "macro" };

const titles = (courses) => courses.map((course) => course.title).join(", ");

export macro demand: stmt {
  rule { ($holds:expr) or tell $problems:ident ($message:expr); } => { if (!$holds) $problems.push($message); }
  rule { ($holds:expr) or tell $problems:ident ($message:expr) about [$courses:exprs]; } => {
    if (!$holds) $problems.push(`${$message}: ${titles([$courses])}`);
  }
}

export macro quota: stmt {
  rule { ($least:expr) of [$courses:exprs] in $plan:ident or tell $problems:ident; } => {
    demand ((taken ([$courses]) in $plan).length >= $least) or tell $problems (`take ${$least} of`) about [$courses];
  }
}
