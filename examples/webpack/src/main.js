import { range, swap } from "./macros.js" with { type: "macro" };

const numbers = [5, 8, 2, 3, 1];
// The macros have variables called `tmp` and `end` too. Hygiene keeps theirs and ours apart.
const tmp = "still mine";
const end = numbers.length;
let swaps = 0;

range (pass from 1 to end) {
  range (i from 0 to end - pass) {
    if (numbers[i] > numbers[i + 1]) {
      swap(numbers[i], numbers[i + 1]);
      swaps += 1;
    }
  }
}

console.log(`sorted: ${numbers.join(" ")}`);
console.log(`swaps: ${swaps}`);
console.log(`every swap left \`tmp\` alone: ${tmp}`);
