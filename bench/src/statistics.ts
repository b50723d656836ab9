export function median(values: number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  const middle = (sorted.length - 1) / 2;
  return (sorted[Math.floor(middle)]! + sorted[Math.ceil(middle)]!) / 2;
}

/** Measures the sides in turn, so that a change in the machine's load falls on all of them, and gives each side's samples. */
export async function takeTurns<Side, Sample>(
  sides: Side[],
  rounds: number,
  measure: (side: Side, round: number) => Sample | Promise<Sample>,
): Promise<Sample[][]> {
  const turns = sides.map((side) => ({ side, samples: [] as Sample[] }));
  for (let round = 0; round < rounds; round++) {
    for (const { side, samples } of round % 2 === 0 ? turns : turns.toReversed()) samples.push(await measure(side, round));
  }
  return turns.map(({ samples }) => samples);
}

/** The median over the rounds of one side's time divided by the other's. The machine's speed changes less within a round. */
export function medianRatio(first: number[], second: number[]): number {
  return median(first.map((time, round) => time / second[round]!));
}
