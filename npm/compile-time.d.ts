// The globals of compile-time code: `case` bodies, `meta` declarations, and the files that they import.
// Use it with `"types": ["panela/compile-time"]` and without the DOM library, whose `location` is something else.

/** One token tree. A template gives an array of them. */
export interface Syntax {
  token: Token;
  /** Decides what a name refers to. `null` makes it a global. */
  context: Context | null | undefined;
  deferredContext: null;
  /** Returns the object itself. */
  expose(): this;
}

/** What the functions below accept as syntax. */
export type SyntaxLike = Syntax | readonly SyntaxLike[];

/** Where a new token gets its context. `null` is global, and the default is the macro's own. */
export type Lender = Syntax | readonly Syntax[] | null;

declare const opaque: unique symbol;

export interface Context {
  readonly [opaque]: true;
}

export type Json = null | boolean | number | string | Json[] | { [key: string]: Json };

export interface Location {
  /** Relative to the project's root. */
  file: string;
  /** From 1. */
  line: number;
  /** From 0, in UTF-16 units. */
  column: number;
}

export type SyntaxClass =
  | "ident" | "lit" | "num" | "str" | "expr" | "exprs" | "binding" | "params" | "prop" | "props" | "member" | "members"
  | "cases" | "stmt" | "stmts" | "block" | "decl" | "type" | "jsx";

declare global {
  /** A name that no other name can clash with. It is spelled like `hint` where it can be. */
  function gensym(hint?: string): Syntax;
  /** One level of a node. `as` says how to read tokens that could be several things. */
  function inspect(stx: SyntaxLike, as?: SyntaxClass): Node;
  /** The text of syntax, as it was written. */
  function sourceText(stx: SyntaxLike): string;
  /** Where syntax starts in the user's file. The default is the running call. */
  function location(stx?: SyntaxLike): Location;
  /** Runs an expression now. It sees `meta` declarations, but no run-time variable. */
  function evaluate(stx: SyntaxLike): unknown;
  function warn(message: string, stx?: SyntaxLike): void;
  /** The text of a file, by its path from the calling file. The file becomes a dependency. */
  function readFile(path: string): string;
  /** The `config` option. */
  const config: Json;
  /** The path of the module that defines the macro. */
  const filename: string;

  interface Console {
    log(...values: unknown[]): void;
    info(...values: unknown[]): void;
    debug(...values: unknown[]): void;
    warn(...values: unknown[]): void;
    error(...values: unknown[]): void;
  }
  var console: Console;

  function makeIdent(name: string, lender?: Lender): Syntax;
  function makeKeyword(name: string, lender?: Lender): Syntax;
  function makePunc(text: string, lender?: Lender): Syntax;
  function makeValue(value: string | number | bigint | boolean | null | RegExp, lender?: Lender): Syntax;
  function makeRegex(pattern: string, flags: string, lender?: Lender): Syntax;
  function makeDelim(value: "()" | "[]" | "{}", inner: Syntax[], lender?: Lender): Syntax;
  /** The value of one token, or for a delimiter the token itself. */
  function unwrapSyntax(stx: Syntax | readonly Syntax[]): Token["value"] | Token;
  /** Takes an expression from the front, with its macro calls expanded. */
  function getExpr(stx: SyntaxLike): Taken;
  function getIdent(stx: SyntaxLike): Taken;
  function getLit(stx: SyntaxLike): Taken;
  /** Expands macro calls at every depth. */
  function localExpand(stx: SyntaxLike): Syntax[];
  function matchPatterns(stx: SyntaxLike, ...patterns: SyntaxLike[]): Matched;
  function matchPatterns(stx: SyntaxLike, mayLeaveRest: boolean, ...patterns: SyntaxLike[]): Matched;
  function matchPatterns(stx: SyntaxLike, mayLeaveRest: boolean, fromEnd: boolean, ...patterns: SyntaxLike[]): Matched;
  function prettyPrint(stx: SyntaxLike): string;
  /** Reports a mistake in the call, at `stx`. */
  function throwSyntaxError(name: string, message: string, stx?: SyntaxLike): never;
  /** Says that the macro does not match. Where the macro is used as a class, the next rule is tried. */
  function throwSyntaxCaseError(message: string): never;
  const parser: { readonly Token: TokenTypes };
}

export interface Token {
  type: TokenTypes[keyof TokenTypes];
  value: string | number | bigint | RegExp | { cooked: string | null; raw: string } | null;
  /** A delimiter's children. */
  inner?: Syntax[];
  /** A regular expression's text. */
  literal?: string;
  readonly leadingComments?: { type: "Block" | "Line"; value: string }[];
  readonly lineNumber?: number;
  readonly sm_lineNumber?: number;
  readonly lineStart?: number;
  readonly range?: [start: number, end: number];
}

export interface TokenTypes {
  BooleanLiteral: 1;
  EOF: 2;
  Identifier: 3;
  Keyword: 4;
  NullLiteral: 5;
  NumericLiteral: 6;
  Punctuator: 7;
  StringLiteral: 8;
  RegularExpression: 9;
  Template: 10;
  Delimiter: 11;
}

export interface Taken {
  success: boolean;
  result: Syntax[];
  rest: Syntax[];
}

export interface Matched extends Taken {
  patternEnv: Record<string, PatternVariable>;
}

/** `level` counts the `...` around the variable. At level 0, `match` is syntax. */
export interface PatternVariable {
  level: number;
  match: Syntax[] | PatternVariable[];
}

/** What `inspect` returns. `Node<"IfStatement">` is one type of node. */
export type Node<Type extends keyof NodeFields = keyof NodeFields> = { [T in Type]: { type: T } & NodeFields[T] }[Type];

/** Splices as one thing, and can be inspected in its turn. */
export type Child = Syntax[];

type Children<Name extends string> = Record<Name, Child>;
type MaybeChildren<Name extends string> = Record<Name, Child | null>;
type Lists<Name extends string> = Record<Name, Child[]>;
type Flags<Name extends string> = Record<Name, boolean>;
type Leaf = unknown;

type Operation = { operator: string } & Children<"left" | "right">;
type Unary = { operator: string; prefix: boolean } & Children<"argument">;
type Keyed = Children<"key"> & Flags<"computed">;
/** A pattern has these where it is a parameter or a declared variable. */
type Annotated = Partial<MaybeChildren<"typeAnnotation"> & Flags<"optional"> & Lists<"decorators">>;
type Signature = Lists<"params"> & MaybeChildren<"typeParameters" | "returnType">;
type FunctionFields = Signature & MaybeChildren<"id"> & Flags<"async" | "generator" | "expression">;
type ClassFields = Children<"body"> & Lists<"decorators" | "implements"> & Flags<"abstract" | "declare">
  & MaybeChildren<"id" | "superClass" | "typeParameters" | "superTypeArguments">;
type Accessibility = { accessibility: "public" | "protected" | "private" | null };
type Member = Keyed & Accessibility & Lists<"decorators"> & Flags<"static" | "override" | "optional">;
type Method = Member & Children<"value"> & { kind: "constructor" | "method" | "get" | "set" };
type Field = Member & MaybeChildren<"value" | "typeAnnotation"> & Flags<"declare" | "readonly" | "definite">;
type Call = Children<"callee"> & Lists<"arguments"> & MaybeChildren<"typeArguments">;
type Heritage = Children<"expression"> & MaybeChildren<"typeArguments">;
type Phase = { phase: "source" | "defer" | null };
type ImportKind = { importKind: "type" | "value" };
type ExportKind = { exportKind: "type" | "value" };
type KeywordType =
  `TS${"Any" | "BigInt" | "Boolean" | "Intrinsic" | "Never" | "Null" | "Number" | "Object" | "String" | "Symbol" | "Undefined" | "Unknown" | "Void"}Keyword`;

export interface NodeFields extends Record<KeywordType, Leaf> {
  Identifier: { name: string } & Annotated;
  PrivateIdentifier: { name: string };
  Literal: {
    value: string | number | bigint | boolean | RegExp | null;
    raw: string;
    regex?: { pattern: string; flags: string };
    bigint?: string;
  };
  TemplateLiteral: Lists<"quasis" | "expressions">;
  TemplateElement: { value: { cooked: string | null; raw: string }; tail: boolean };
  ThisExpression: Leaf;
  Super: Leaf;
  ArrayExpression: { elements: (Child | null)[] };
  ObjectExpression: Lists<"properties">;
  Property: Keyed & Children<"value"> & Flags<"method" | "shorthand"> & { kind: "init" | "get" | "set" };
  SpreadElement: Children<"argument">;
  FunctionExpression: FunctionFields & Children<"body">;
  ArrowFunctionExpression: FunctionFields & Children<"body">;
  ClassExpression: ClassFields;
  MemberExpression: Children<"object" | "property"> & Flags<"computed" | "optional">;
  CallExpression: Call & Flags<"optional">;
  NewExpression: Call;
  ChainExpression: Children<"expression">;
  TaggedTemplateExpression: Children<"tag" | "quasi"> & MaybeChildren<"typeArguments">;
  MetaProperty: Children<"meta" | "property">;
  ImportExpression: Children<"source"> & MaybeChildren<"options"> & Phase;
  UnaryExpression: Unary;
  UpdateExpression: Unary;
  AwaitExpression: Children<"argument">;
  YieldExpression: MaybeChildren<"argument"> & Flags<"delegate">;
  BinaryExpression: Operation;
  LogicalExpression: Operation;
  AssignmentExpression: Operation;
  ConditionalExpression: Children<"test" | "consequent" | "alternate">;
  SequenceExpression: Lists<"expressions">;

  ArrayPattern: { elements: (Child | null)[] } & Annotated;
  ObjectPattern: Lists<"properties"> & Annotated;
  AssignmentPattern: Children<"left" | "right"> & Annotated;
  RestElement: Children<"argument"> & Annotated;

  /** No statement, or several. */
  Program: Lists<"body">;
  BlockStatement: Lists<"body">;
  EmptyStatement: Leaf;
  DebuggerStatement: Leaf;
  ExpressionStatement: Children<"expression">;
  IfStatement: Children<"test" | "consequent"> & MaybeChildren<"alternate">;
  SwitchStatement: Children<"discriminant"> & Lists<"cases">;
  SwitchCase: MaybeChildren<"test"> & Lists<"consequent">;
  WhileStatement: Children<"test" | "body">;
  DoWhileStatement: Children<"body" | "test">;
  ForStatement: MaybeChildren<"init" | "test" | "update"> & Children<"body">;
  ForInStatement: Children<"left" | "right" | "body">;
  ForOfStatement: Children<"left" | "right" | "body"> & Flags<"await">;
  WithStatement: Children<"object" | "body">;
  LabeledStatement: Children<"label" | "body">;
  BreakStatement: MaybeChildren<"label">;
  ContinueStatement: MaybeChildren<"label">;
  ReturnStatement: MaybeChildren<"argument">;
  ThrowStatement: Children<"argument">;
  TryStatement: Children<"block"> & MaybeChildren<"handler" | "finalizer">;
  CatchClause: MaybeChildren<"param"> & Children<"body">;

  VariableDeclaration: Lists<"declarations"> & { kind: "var" | "let" | "const" | "using" | "await using"; declare?: boolean };
  VariableDeclarator: Children<"id"> & MaybeChildren<"init"> & Flags<"definite">;
  FunctionDeclaration: FunctionFields & Children<"body">;
  ClassDeclaration: ClassFields;
  ClassBody: Lists<"body">;
  MethodDefinition: Method;
  PropertyDefinition: Field;
  AccessorProperty: Field;
  StaticBlock: Lists<"body">;
  Decorator: Children<"expression">;

  ImportDeclaration: Children<"source"> & Lists<"specifiers" | "attributes"> & ImportKind & Phase;
  ImportSpecifier: Children<"imported" | "local"> & ImportKind;
  ImportDefaultSpecifier: Children<"local">;
  ImportNamespaceSpecifier: Children<"local">;
  ImportAttribute: Children<"key" | "value">;
  ExportNamedDeclaration: MaybeChildren<"declaration" | "source"> & Lists<"specifiers" | "attributes"> & ExportKind;
  ExportSpecifier: Children<"local" | "exported"> & ExportKind;
  ExportDefaultDeclaration: Children<"declaration"> & ExportKind;
  ExportAllDeclaration: Children<"source"> & MaybeChildren<"exported"> & Lists<"attributes"> & ExportKind;

  JSXElement: Children<"openingElement"> & Lists<"children"> & MaybeChildren<"closingElement">;
  JSXFragment: Children<"openingFragment" | "closingFragment"> & Lists<"children">;
  JSXOpeningElement: Children<"name"> & Lists<"attributes"> & MaybeChildren<"typeArguments"> & Flags<"selfClosing">;
  JSXClosingElement: Children<"name">;
  JSXOpeningFragment: Leaf;
  JSXClosingFragment: Leaf;
  JSXIdentifier: { name: string };
  JSXMemberExpression: Children<"object" | "property">;
  JSXNamespacedName: Children<"namespace" | "name">;
  JSXAttribute: Children<"name"> & MaybeChildren<"value">;
  JSXSpreadAttribute: Children<"argument">;
  JSXExpressionContainer: Children<"expression">;
  JSXSpreadChild: Children<"expression">;
  JSXEmptyExpression: Leaf;
  JSXText: { value: string; raw: string };

  TSAsExpression: Children<"expression" | "typeAnnotation">;
  TSSatisfiesExpression: Children<"expression" | "typeAnnotation">;
  TSTypeAssertion: Children<"expression" | "typeAnnotation">;
  TSNonNullExpression: Children<"expression">;
  TSInstantiationExpression: Children<"expression" | "typeArguments">;
  TSDeclareFunction: FunctionFields & Flags<"declare"> & { body: null };
  TSEmptyBodyFunctionExpression: FunctionFields & { body: null };
  TSAbstractMethodDefinition: Method;
  TSAbstractPropertyDefinition: Field;
  TSAbstractAccessorProperty: Field;
  TSParameterProperty: Children<"parameter"> & Accessibility & Lists<"decorators"> & Flags<"override" | "readonly">;
  TSClassImplements: Heritage;

  TSInterfaceDeclaration: Children<"id" | "body"> & MaybeChildren<"typeParameters"> & Lists<"extends"> & Flags<"declare">;
  TSInterfaceHeritage: Heritage;
  TSInterfaceBody: Lists<"body">;
  TSTypeAliasDeclaration: Children<"id" | "typeAnnotation"> & MaybeChildren<"typeParameters"> & Flags<"declare">;
  TSEnumDeclaration: Children<"id" | "body"> & Lists<"members"> & Flags<"const" | "declare">;
  TSEnumBody: Lists<"members">;
  TSEnumMember: Children<"id"> & MaybeChildren<"initializer"> & Flags<"computed">;
  TSModuleDeclaration: Children<"id"> & MaybeChildren<"body"> & Flags<"declare" | "global"> & { kind: "namespace" | "module" | "global" };
  TSModuleBlock: Lists<"body">;
  TSImportEqualsDeclaration: Children<"id" | "moduleReference"> & ImportKind;
  TSExternalModuleReference: Children<"expression">;
  TSExportAssignment: Children<"expression">;
  TSNamespaceExportDeclaration: Children<"id">;

  TSPropertySignature: Keyed & MaybeChildren<"typeAnnotation"> & Flags<"optional" | "readonly">;
  TSMethodSignature: Keyed & Signature & Flags<"optional"> & { kind: "method" | "get" | "set" };
  TSCallSignatureDeclaration: Signature;
  TSConstructSignatureDeclaration: Signature;
  TSIndexSignature: Lists<"parameters"> & MaybeChildren<"typeAnnotation"> & Flags<"readonly" | "static">;

  TSTypeAnnotation: Children<"typeAnnotation">;
  TSTypeParameterDeclaration: Lists<"params">;
  TSTypeParameterInstantiation: Lists<"params">;
  TSTypeParameter: Children<"name"> & MaybeChildren<"constraint" | "default"> & Flags<"const" | "in" | "out">;
  TSTypeReference: Children<"typeName"> & MaybeChildren<"typeArguments">;
  TSQualifiedName: Children<"left" | "right">;
  TSThisType: Leaf;
  TSLiteralType: Children<"literal">;
  TSTemplateLiteralType: Lists<"quasis" | "types">;
  TSTypeLiteral: Lists<"members">;
  TSMappedType: Children<"key" | "constraint"> & MaybeChildren<"nameType" | "typeAnnotation">
    & { optional: boolean | "+" | "-"; readonly: true | "+" | "-" | null };
  TSArrayType: Children<"elementType">;
  TSTupleType: Lists<"elementTypes">;
  TSNamedTupleMember: Children<"label" | "elementType"> & Flags<"optional">;
  TSOptionalType: Children<"typeAnnotation">;
  TSRestType: Children<"typeAnnotation">;
  TSUnionType: Lists<"types">;
  TSIntersectionType: Lists<"types">;
  TSConditionalType: Children<"checkType" | "extendsType" | "trueType" | "falseType">;
  TSInferType: Children<"typeParameter">;
  TSFunctionType: Signature;
  TSConstructorType: Signature & Flags<"abstract">;
  TSTypePredicate: Children<"parameterName"> & MaybeChildren<"typeAnnotation"> & Flags<"asserts">;
  TSTypeOperator: Children<"typeAnnotation"> & { operator: "keyof" | "readonly" | "unique" };
  TSTypeQuery: Children<"exprName"> & MaybeChildren<"typeArguments">;
  TSIndexedAccessType: Children<"objectType" | "indexType">;
  TSImportType: Children<"source"> & MaybeChildren<"options" | "qualifier" | "typeArguments">;
}
