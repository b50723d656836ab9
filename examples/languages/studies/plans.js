// Questions about a plan: an array of terms, each an array of courses. The first term is an autumn.

const termOf = (plan, course) => plan.findIndex((term) => term.includes(course));

/** Those of the courses that the plan holds, or holds before the term of another. */
export macro taken: expr {
  rule { ($courses:expr) in $plan:ident } => { $courses.filter((course) => termOf($plan, course) >= 0) }
  rule { ($courses:expr) in $plan:ident before $later:ident } => { $courses.filter((course) => $plan.slice(0, termOf($plan, $later)).flat().includes(course)) }
}

export macro season: expr {
  rule { of $course:ident in $plan:ident } => { termOf($plan, $course) % 2 === 0 ? "autumn" : "spring" }
}

export macro worth: expr {
  rule { ($courses:expr) } => { $courses.reduce((sum, course) => sum + course.points, 0) }
}
