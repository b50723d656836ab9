// What the command writes into the page for its script.
import type { Outline } from "../pieces";
import type { Place } from "../trace";

export interface PageData extends Outline {
  /** The user's file is first. */
  files: { name: string; text: string }[];
  steps: ShownStep[];
  /** By the id of the token that declares a name. */
  bindings: Record<string, Link>;
  /** The line that was asked for, and its steps. Their calls start open. */
  focus?: { line: number; steps: number[] };
  /** `line` is absent if the error is in another file. */
  error?: { report: string; line?: number };
  isCut: boolean;
}

interface ShownStep {
  macro: string;
  isClass: boolean;
  /** From 1. */
  rule: number;
  call: Link;
  definition: Link;
  pattern: Link;
  variables: [name: string, matched: string][];
}

export interface Link {
  place: Place;
  address: string;
}
