// Questions about an expression that its text can answer. `prettyPrint` gives that text at about the cost of opening one
// token, where `inspect` costs as much as twenty. A string or comment may mislead these, but only towards the safe answer.

const WORD = /(?<![^.]\.|[\p{IDC}$])[\p{IDC}$]+/gu;

/** The words that could be variables, and `this`. It may list too many, such as keys, but never too few. */
export const mentionedNames = (text) => text.match(WORD) ?? [];

/** The same without strings and keys, so it may list too few. */
export const usedNames = (text) => mentionedNames(text.replace(/"[^"]*"|'[^']*'|`[^$`]*|\}[^$`]*[$`]|[\w$]+:/g, " "));

/** A primitive literal, or the `#name` of `#name in object`. */
export const isConstant = (text) => /^(-?\d[\w.]*|true|false|null|undefined|#\w+|"([^"\\]|\\.)*"|'([^'\\]|\\.)*'|`[^`$]*`)$/.test(text);

export const isVariable = (text) => /^(?!\d|yield$)[\p{IDC}$]+$/u.test(text) && !isConstant(text);

/** What TypeScript can narrow: `a`, `this.b`, `a?.b[0]`. */
export const isPath = (text) => /^(?!\d|yield\b)[\p{IDC}$]+(\s*(\??\.#?[\p{IDC}$]+|(\?\.)?\[[\p{IDC}$"']+\]|!))*$/u.test(text);

/** Whether it calls and assigns nothing, so that variables are afterwards what they were. Getters are trusted. */
export const onlyReads = (text) => !/[(`]|\+\+|--|\.\.\.|(^|[^=!<>]|<<|>>)=(?!=)|\b(await|yield|new)\b/.test(text);

/** Every closure has an arrow, `class`, or braces after its parameters. */
export const mayHoldClosure = (text) => /=>|\bclass\b|\)[^]*\{/.test(text);
