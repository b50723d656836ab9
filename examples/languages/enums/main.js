import { enumeration } from "./enumeration.js" with { type: "macro" };

enumeration Suit { clubs, diamonds, hearts, spades }

console.log(Suit.hearts, writeSuit(Suit.spades), readSuit("diamonds"), readSuit("cups"));
