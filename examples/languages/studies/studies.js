// A language for the rules of a degree. One macro reads it all, and 27 metamorphism rules are both its parser and its
// code generator. They share the macro's `plan`, `field` and `problems`, which no course's name can clash with.
import "./demands.js" with { type: "macro" };

export macro studies: stmts {
  rule { $name:ident { $c:catalogue $e:exclusionPart $p:prerequisitePart $f:fields } } => {
    $c
    function $name(field, plan) {
      const problems = [];
      for (const course of plan.flat()) {
        demand (season of course in plan === course.season) or tell problems (`only in ${course.season}`) about [course];
      }
      $e
      $p
      switch (field) {
        $f
        default: problems.push(`there is no field ${field}`);
      }
      return problems;
    }
  }
}

metamorph catalogue: stmts {
  rule { course $id:ident $title:str $points:credit in $term:half $rest:catalogue } => {
    const $id = { title: $title, points: $points, season: $term };
    $rest
  }
  rule { } => { }
}

metamorph credit: num {
  rule { 1 point } => { 1 }
  rule { $n:num points } => { $n }
}

metamorph half: str {
  rule { autumn } => { "autumn" }
  rule { spring } => { "spring" }
}

metamorph ids: exprs {
  rule { $id:ident } => { $id }
  rule { $id:ident, $rest:ids } => { $id, $rest }
}

metamorph exclusionPart: stmts {
  rule { exclusions $e:exclusionList } => { $e }
  rule { } => { }
}

metamorph exclusionList: stmts {
  rule { $a:ident <> $b:ident $rest:exclusionList } => {
    demand ((taken ([$a, $b]) in plan).length < 2) or tell problems ("take only one of") about [$a, $b];
    $rest
  }
  rule { } => { }
}

metamorph prerequisitePart: stmts {
  rule { prerequisites $p:prerequisiteList } => { $p }
  rule { } => { }
}

metamorph prerequisiteList: stmts {
  rule { $first:ids < $then:ids $rest:prerequisiteList } => {
    for (const later of taken ([$then]) in plan) {
      demand ((taken ([$first]) in plan before later).length === [$first].length) or tell problems (`before ${later.title}, take`) about [$first];
    }
    $rest
  }
  rule { } => { }
}

metamorph fields: cases {
  rule { field $title:str core courses $core:ids $other:electives requires $r:requirements $rest:fields } => {
    case $title:
      for (const course of plan.flat()) {
        demand ([$core, $other].includes(course)) or tell problems ("outside the field") about [course];
      }
      $r
      break;
    $rest
  }
  rule { } => { }
}

metamorph electives: exprs {
  rule { other courses $c:ids } => { $c }
  rule { } => { }
}

metamorph requirements: stmts {
  rule { $first:requirement $rest:requirements } => { $first $rest }
  rule { } => { }
}

metamorph requirement: stmt {
  rule { all of $c:ids } => { quota ([$c].length) of [$c] in plan or tell problems; }
  rule { at least one of $c:ids } => { quota (1) of [$c] in plan or tell problems; }
  rule { at least $n:num courses among $c:ids } => { quota ($n) of [$c] in plan or tell problems; }
  rule { at least $n:num points among $c:ids } => {
    demand (worth (taken ([$c]) in plan) >= $n) or tell problems (`earn ${$n} points from`) about [$c];
  }
  rule { between $least:num and $most:num points in total } => {
    {
      const total = worth (plan.flat());
      demand ($least <= total && total <= $most) or tell problems (`${total} points is not between ${$least} and ${$most}`);
    }
  }
}
