import { studies } from "./studies.js" with { type: "macro" };

studies review {
  course Programming "Programming"        3 points in autumn
  course Logic       "Logic"              2 points in autumn
  course Proofs      "Proofs for Poets"   1 point  in autumn
  course Algorithms  "Algorithms"         3 points in spring
  course Semantics   "Semantics"          2 points in spring
  course Networks    "Networks"           2 points in spring
  course Compilers   "Compilers"          4 points in autumn
  course Kernels     "Operating Systems"  4 points in autumn

  exclusions
    Logic <> Proofs

  prerequisites
    Programming < Algorithms, Networks
    Algorithms, Semantics < Compilers

  field "Languages"
    core courses Programming, Algorithms, Semantics, Compilers
    other courses Logic, Proofs
    requires
      all of Programming, Compilers
      at least one of Logic, Proofs
      between 12 and 15 points in total

  field "Systems"
    core courses Programming, Algorithms, Networks, Kernels
    requires
      at least 2 courses among Algorithms, Networks, Kernels
      at least 6 points among Networks, Kernels
}

function advise(student, field, plan) {
  const problems = review(field, plan);
  console.log(`${student} (${field}): ${problems.length === 0 ? "approved" : "not yet"}`);
  for (const problem of problems) console.log(`  ${problem}`);
}

advise("Ada", "Languages", [[Programming, Logic], [Algorithms, Semantics], [Compilers]]);
advise("Ben", "Languages", [[Logic, Proofs, Compilers], [Algorithms, Semantics], [Networks]]);
advise("Cai", "Systems", [[Programming], [Networks]]);
