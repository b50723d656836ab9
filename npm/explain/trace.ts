// The record of an expansion, as crates/expand/src/trace.rs writes and describes it.

export interface Trace {
  /** The user's file is first. */
  files: { path: string; text: string }[];
  source: Token[];
  /** In the order in which they finished. */
  steps: Step[];
  /** By token id, for the names in the output that have a binding. */
  names: Record<string, Name>;
  /** Later steps were left out. */
  isCut: boolean;
}

export interface Step {
  macro: string;
  /** The number that the tokens which it introduces carry. */
  call: number;
  definition: Place;
  /** From 0. */
  rule: number;
  pattern: Place;
  /** It was used as a pattern class, so `input` does not hold its name. */
  isClass: boolean;
  /** The id of the macro's name in the call. */
  name: string;
  input: Token[];
  variables: [name: string, value: Value][];
  result: Token[];
}

export interface Name {
  /** The id of the token that declares it. */
  binding: string;
  place: Place;
  /** In the output, after renaming. */
  spelling: string;
}

/**
 * A token keeps its id wherever it is copied to. `lead` is the space and comments before it. `expressions` has the
 * length, in tokens, of each whole expression that starts at it. An opening bracket's place is the whole group's.
 */
export type Token = [id: string, text: string, lead: string, call: number | null, place: Place, ...expressions: number[]];

export type Place = [file: number, start: number, end: number];

/** What a pattern variable matched: text, nothing, or a value for each round of a repetition. */
export type Value = string | null | Value[];
