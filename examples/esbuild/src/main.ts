import { retry } from "./retry.ts" with { type: "macro" };

let requests = 0;

async function fetchPrices(): Promise<number[]> {
  if (++requests < 3) throw new Error("busy");
  return [4, 7, 12];
}

retry (5) {
  const prices = await fetchPrices();
  console.log(`fetched ${prices.length} prices: ${prices.join(", ")}`);
}
