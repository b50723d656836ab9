// The standard macros. No expansion of theirs imports anything, so this package is needed only to build.
export * from "./assert.ts" with { type: "macro" };
export * from "./build-time.ts" with { type: "macro" };
export * from "./control.ts" with { type: "macro" };
export * from "./dbg.ts" with { type: "macro" };
export * from "./defer.ts" with { type: "macro" };
export * from "./match.ts" with { type: "macro" };
export * from "./pipe.ts" with { type: "macro" };
