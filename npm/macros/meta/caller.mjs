// The state of compile-time code is fresh for each file, so one answer serves all its calls.
let isTypeScript;

export const callerIsTypeScript = () => (isTypeScript ??= /\.[cm]?tsx?$/.test(location().file));
