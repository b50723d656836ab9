// Test programs hold `${ }` splices, which a template literal cannot. They are written `%{ }` here.
export const source = (strings, ...values) => String.raw(strings, ...values).replaceAll("%{", "${").replaceAll("\\`", "`");

/** A program whose macro `m` has this body and pattern, followed by `rest`. */
export const withBody = (body, pattern = "", rest = "m") => `macro m { case { $self ${pattern} } => { ${body} } }\n${rest}`;

/** A program that prints what an expression of compile-time code gives, as JSON. */
export const showing = (expression, pattern = "", call = "") =>
  withBody(`return #{ console.log(\${ JSON.stringify(${expression}) }) };`, pattern, `m ${call}`);
