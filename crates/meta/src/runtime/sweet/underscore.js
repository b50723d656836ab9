// `_`, for macros that expect Underscore 1.3 beside them: its functions for collections, arrays and objects.

const isList = (value) => typeof value?.length === "number";
const tagOf = (value) => Object.prototype.toString.call(value).slice(8, -1);
const identity = (value) => value;

function valuesOf(collection) {
  return collection == null ? [] : isList(collection) ? Array.from(collection) : Object.values(collection);
}

/** Gives `use` the values of a list or an object, and a callback that passes each one's index or key. */
function visiting(use) {
  return (collection, callback, self) => {
    const keys = collection == null || isList(collection) ? undefined : Object.keys(collection);
    const visit = typeof callback === "string" ? (value) => value[callback] : (callback ?? identity);
    return use(valuesOf(collection), (value, index) => visit.call(self, value, keys?.[index] ?? index, collection));
  };
}

function folding(method) {
  return (collection, callback, ...rest) => {
    const keys = collection == null || isList(collection) ? undefined : Object.keys(collection);
    const step = (total, value, index) => callback.call(rest[1], total, value, keys?.[index] ?? index, collection);
    return valuesOf(collection)[method](step, ...rest.slice(0, 1));
  };
}

function extreme(ofNothing, isBetter) {
  return visiting((values, rank) => {
    const ranks = values.map(rank);
    const best = ranks.reduce((found, next, index) => (isBetter(next, ranks[found]) ? index : found), 0);
    return values.length === 0 ? ofNothing : values[best];
  });
}

function copying(shouldCopy) {
  return (target, ...sources) => {
    for (const source of sources) for (const key in source) if (shouldCopy(target, key)) target[key] = source[key];
    return target;
  };
}

function isEqual(left, right, enclosing = []) {
  if (Object.is(left, right)) return true;
  if (!left || !right || typeof left !== "object" || tagOf(left) !== tagOf(right)) return false;
  if (left instanceof RegExp) return String(left) === String(right);
  if (left instanceof Date) return +left === +right;
  if (enclosing.includes(left)) return true;
  const keys = Object.keys(left);
  const hasEqual = (key) => Object.hasOwn(right, key) && isEqual(left[key], right[key], [...enclosing, left]);
  return keys.length === Object.keys(right).length && keys.every(hasEqual);
}

const functions = {
  each: visiting((values, visit) => values.forEach(visit)),
  map: visiting((values, visit) => values.map(visit)),
  find: visiting((values, test) => values.find(test)),
  filter: visiting((values, test) => values.filter(test)),
  reject: visiting((values, test) => values.filter((value, index) => !test(value, index))),
  every: visiting((values, test) => values.every(test)),
  some: visiting((values, test) => values.some(test)),
  groupBy: visiting((values, keyOf) => ({ ...Object.groupBy(values, keyOf) })),
  sortBy: visiting((values, rank) => {
    const ranked = values.map((value, index) => [rank(value, index), value]);
    return ranked.sort(([left], [right]) => (left < right ? -1 : left > right ? 1 : 0)).map(([, value]) => value);
  }),
  max: extreme(-Infinity, (rank, best) => rank > best),
  min: extreme(Infinity, (rank, best) => rank < best),
  reduce: folding("reduce"),
  reduceRight: folding("reduceRight"),
  contains: (collection, value) => valuesOf(collection).includes(value),
  invoke: (collection, method, ...values) =>
    valuesOf(collection).map((item) => (typeof method === "function" ? method : item[method]).apply(item, values)),
  pluck: (collection, key) => valuesOf(collection).map((item) => item[key]),
  size: (collection) => valuesOf(collection).length,
  toArray: valuesOf,

  // `_.map(lists, _.first)` passes an index and the collection, which a third parameter detects.
  first: (list, count, mapping) => (count == null || mapping ? list[0] : valuesOf(list).slice(0, count)),
  last: (list, count, mapping) =>
    count == null || mapping ? list[list.length - 1] : valuesOf(list).slice(Math.max(list.length - count, 0)),
  initial: (list, count, mapping) => valuesOf(list).slice(0, list.length - (count == null || mapping ? 1 : count)),
  rest: (list, count, mapping) => valuesOf(list).slice(count == null || mapping ? 1 : count),
  compact: (list) => valuesOf(list).filter(identity),
  flatten: (list, shallow) => valuesOf(list).flat(shallow ? 1 : Infinity),
  without: (list, ...unwanted) => valuesOf(list).filter((value) => !unwanted.includes(value)),
  difference: (list, ...others) => functions.without(list, ...others.flat()),
  union: (...lists) => [...new Set(lists.flat())],
  intersection: (list, ...others) => [...new Set(list)].filter((value) => others.every((other) => other.includes(value))),
  uniq(list, isSorted, keyOf) {
    const keys = valuesOf(list).map(keyOf ?? identity);
    return valuesOf(list).filter((value, index) => keys.indexOf(keys[index]) === index);
  },
  zip(...lists) {
    const length = Math.max(0, ...lists.map((list) => list.length));
    return Array.from({ length }, (unused, index) => lists.map((list) => list[index]));
  },
  indexOf: (list, value) => valuesOf(list).indexOf(value),
  lastIndexOf: (list, value) => valuesOf(list).lastIndexOf(value),
  range(start = 0, stop, step) {
    if (stop === undefined) return functions.range(0, start);
    step ||= 1;
    return Array.from({ length: Math.ceil((stop - start) / step) }, (unused, index) => start + index * step);
  },

  bind: (action, self, ...values) => action.bind(self, ...values),
  compose: (...actions) => (...values) => actions.reduceRight((results, action) => [action(...results)], values)[0],
  memoize(compute, keyOf = identity) {
    const known = Object.create(null);
    return function (...values) {
      const key = keyOf(...values);
      return key in known ? known[key] : (known[key] = compute.apply(this, values));
    };
  },
  once: (action) => functions.memoize(action, () => 0),

  keys: Object.keys,
  values: valuesOf,
  has: Object.hasOwn,
  extend: copying(() => true),
  defaults: copying((target, key) => target[key] == null),
  clone: (value) => (Object(value) !== value ? value : Array.isArray(value) ? value.slice() : functions.extend({}, value)),
  pick: (object, ...keys) => Object.fromEntries(keys.flat().flatMap((key) => (key in object ? [[key, object[key]]] : []))),
  tap(value, action) {
    action(value);
    return value;
  },
  isEqual: (left, right) => isEqual(left, right),
  isEmpty: (value) => functions.size(value) === 0,
  isObject: (value) => Object(value) === value,
  isFunction: (value) => typeof value === "function",
  isFinite: Number.isFinite,
  isNaN: Number.isNaN,
  isNull: (value) => value === null,
  isUndefined: (value) => value === undefined,

  identity,
  times: (count, action, self) => functions.range(count).forEach((index) => action.call(self, index)),
  uniqueId: (prefix) => (prefix ? prefix + uniqueIds++ : uniqueIds++),
};

let uniqueIds = 0;

for (const tag of ["Arguments", "Array", "Boolean", "Date", "Number", "RegExp", "String"]) {
  functions[`is${tag}`] = (value) => tagOf(value) === tag;
}

const ALIASES = {
  each: ["forEach"],
  map: ["collect"],
  find: ["detect"],
  filter: ["select"],
  every: ["all"],
  some: ["any"],
  reduce: ["foldl", "inject"],
  reduceRight: ["foldr"],
  contains: ["include"],
  first: ["head", "take"],
  rest: ["tail"],
  uniq: ["unique"],
};
for (const name in ALIASES) for (const alias of ALIASES[name]) functions[alias] = functions[name];

/** `_(list).map(…)`, and `_.chain(list).map(…).value()`. */
class Wrapper {
  constructor(wrapped, isChained) {
    this.wrapped = wrapped;
    this.isChained = isChained;
  }

  chain() {
    return new Wrapper(this.wrapped, true);
  }

  value() {
    return this.wrapped;
  }
}

function defineMethod(name, action) {
  Wrapper.prototype[name] = function (...values) {
    const result = action(this.wrapped, ...values);
    return this.isChained ? new Wrapper(result, true) : result;
  };
}

for (const name in functions) defineMethod(name, functions[name]);
for (const name of ["concat", "join", "reverse", "slice", "sort"]) defineMethod(name, (list, ...values) => list[name](...values));

export const _ = Object.assign((value) => new Wrapper(value, false), functions, { chain: (value) => new Wrapper(value, true) });
