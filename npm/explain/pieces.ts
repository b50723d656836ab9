// Code as it is shown: flat lists of words, with a header before the words of each call.

export interface Outline {
  source: Piece[];
  /** By step. Their lines are indented as if the call stood at the margin. */
  results: Piece[][];
}

export type Piece = Word | Call;

export interface Word {
  /** The space and comments before it. */
  lead: string;
  text: string;
  /** The step that introduced it. */
  step?: number;
  /** It is the name in a call of this step. */
  calls?: number;
  /** The id of the token that declares this name. */
  binding?: string;
  declares?: boolean;
  /** In the output, if hygiene changed it. */
  spelling?: string;
}

export interface Call {
  lead: string;
  step: number;
  /** How many of the pieces after this one it covers. */
  length: number;
  /** Its result needs parentheses here. */
  encloses: boolean;
}
