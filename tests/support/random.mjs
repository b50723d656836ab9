/** Random choices that a seed repeats. The generator is Park and Miller's. */
export function seededRandom(seed) {
  let state = seed;
  const below = (limit) => (state = (state * 48271) % 0x7fffffff) % limit;
  return {
    below,
    pick: (items) => items[below(items.length)],
    /** From `least` to `most` results of `make`. */
    several: (least, most, make) => Array.from({ length: least + below(most - least + 1) }, (_, index) => make(index)),
    shuffled: (items) => items.map((item) => [below(1 << 20), item]).sort(([a], [b]) => a - b).map(([, item]) => item),
  };
}
