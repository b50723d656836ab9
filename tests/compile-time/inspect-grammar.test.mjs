import assert from "node:assert/strict";
import { describe, test } from "node:test";
import { inspected, parsed } from "./estree.mjs";

const SAMPLES = {
  "main.js": {
    literals: "[1, 0x1F, 1_000, 017, .5, 10n, 'a\\n\\u{1F600}\\x41', /a[/]b/gi, true, false, null, this, undefined];",
    templates: "`a`; `${a}`; `a\\n${b, c}d${`e${f}`}`; tag`\\u${x}`; a.b`c`;",
    "arrays and objects": "[, a, , ...b, ]; ({ a, b: 1, [c]: 2, 'd': 3, 4: 5, ...e, get: 1, async, if: 2 });",
    methods: "({ a() {}, *b() {}, async c() {}, async *[d]() {}, get e() {}, set e(v) {}, get() {}, async() {} });",
    precedence: "a || b && c | d ^ e & f == g < h << i + j * k ** l ** m; a - b - c; (a + b) * c; a in b instanceof c;",
    "operators in pieces": "a ?? b; a ** b; a **= b; a ??= b; a ||= b; a &&= b; a >>>= b; a >> b >= c; a ?.5 : b; a < b > (c);",
    unary: "!a; -+~a; typeof void a; delete a.b; ++a; a--; - -a; a\n++b",
    "conditions and commas": "a ? b : c ? d : e; a = b = c; a, b, c; a ? (b) : c => d;",
    chains: "a.b[c](d, ...e).class; a?.b.c; a?.[b]?.(c); (a?.b).c; new A; new a.B(c).d; new new A()(); new (a())();",
    "meta properties": "function f() { new.target; } import('a'); import('a', { with: b });",
    functions: "function a(b, c = 1, { d }, [e], ...f) {} async function* g() { yield; yield a; yield* b; await c; } (function () {});",
    arrows: "a => b; (a, b = 1) => { c }; async a => a; async (a) => await a; () => ({}); async(a); a => b => c;",
    patterns: "var { a, b: c, d = 1, [e]: { f } = {}, ...g } = h, [i, , j = 2, [k], ...l] = m;",
    "assignment targets": "[a.b, c[d] = 1, ...e] = f; ({ a, b: c.d, e = 1, ...f } = g); [a].b = c; (a) = 1;",
    classes: `class A extends b.C { constructor() { super(); super.a; } static #a = 1; b; [c] = () => {}
      static { d; } get #e() { return #a in this; } static async *f() {} accessor g; static; static static() {} ; } (class {});`,
    decorators: "@a @b.c(d) class E { @f g() {} @h [i] = 1; @(j[0]) static k; }",
    branches: "if (a) b; else if (c) { d } else ; switch (a) { case 1: case 2: b; break; default: { c } } with (a) b; debugger;",
    loops: `a: while (b) { continue a; break a; break\nc } do d; while (e) f; for (;;); for (var i = 0, j; i < 1; i++) {}
      for (a in b); for (const [a] of b); for (a.b of c); for ({ a } of b); for (a = 1; ; );`,
    exceptions: "try { throw a; } catch ({ b }) {} finally {} try {} catch {}",
    declarations: "let a; const b = 1; async function f() { using c = d; await using e = f; for await (a of b); for (using g of h); }",
    "line ends": "function f() { a\nb\nreturn\nc\nlet d = 1\nreturn (e) }",
    jsx: "<a.b c d='e' f={g} {...h} i:j=<k/>>text {l} {} {...m} <n-o /> <>p</></a.b>;",
  },
  "main.mjs": {
    imports: `import "a"; import b, * as c from "a"; import d, { e, f as g, "h" as i } from "a" with { type: "json" }; import.meta.url;`,
    exports: `export const a = 1; export function b() {} export { a as c, b as "d" }; export * from "e"; export * as f from "e";
      export { g } from "e"; export default a + 1;`,
    "a default class": "a; export default class {}",
  },
  "main.ts": {
    "simple types": "type A = [any, bigint, boolean, never, null, number, object, string, symbol, undefined, unknown, void, this];",
    "literal types": "type A = 1 | -1 | 'a' | true | 1n | `a` | `a${B}c`;",
    references: "type A = B.C<D, E<F<G>>>; let a: B<C<D>>= e; type H = typeof a.b<C> | import('a').B<C> | typeof import('a');",
    "type operators": "type A = | keyof B[] & readonly C[D][] | (E | F)[]; declare const a: unique symbol;",
    tuples: "type A = [a: B, c?: D, ...e: F[]]; type G = [B, C?, ...D];",
    "conditional types": "type A<T> = T extends (infer U extends B)[] ? U : T extends infer V extends C ? V : never;",
    "function types": "type A = <T>(this: B, c?: T, ...d: E) => void; type F = abstract new () => G; type H = (() => a) | (({ b }) => c);",
    predicates: "function a(b): b is C {} function d(e): asserts e {} function f(g): asserts g is H {} type I = () => this is J;",
    "mapped types": "type A = { readonly [K in B]?: C }; type D = { -readonly [K in B as `x${K}`]-?: C; }; type E = { [K in B] };",
    interfaces: `interface A<in out T extends B = C> extends D<T>, E.F { a: B; readonly c?: D, [e]: F
      [key: string]: G
      (h): I; new (j): K; l?<T>(): M; get n(): O; set n(v); readonly: P; new: Q }`,
    enums: "enum A { B, C = 1 << 2, 'd' = 'e', } declare const enum F {}",
    namespaces: "namespace A.B { export const c = 1; } declare module 'a' { function f(): void; } declare global { var g: H; }",
    expressions: "a as B; a as const; a satisfies B; a!.b!; <A>b; f<A>(b); new A<B>(); f<A>`b`; f<A>; a < b; a < b >> c; f?.<A>();",
    signatures: `function a<const T>(b: T, c?: D, { e }: F = g, ...h: I): J; function a() {}
      let k!: L; try {} catch (e: unknown) {} <T>(a: T): T => a; async <T>(a) => a; a ? (b): C => d : e;`,
    classes: `abstract class A<T> extends B<T> implements C, D.E<F> { constructor(private a: B, readonly c = 1, @d e?) {}
      private static readonly f?: G; declare h: I; j!: K; abstract l(): M; abstract n: O; override p<T>(): void {} [q: string]: R; }`,
    modules: `import type A from "a"; import { type B, type C as D } from "a"; import e = require("e"); import f = g.h;
      export type { A }; export type * from "a"; export interface I {} export declare const j: K; export default interface L {}`,
  },
};

for (const [filename, samples] of Object.entries(SAMPLES)) {
  describe(`inspect agrees with Oxc in ${filename}`, () => {
    for (const [name, code] of Object.entries(samples)) {
      test(name, () => assert.deepEqual(inspected(code, filename), parsed(code, filename)));
    }
  });
}
