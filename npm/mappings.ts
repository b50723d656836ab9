// The `mappings` field of a source map: base-64 variable-length numbers, each the difference from the one before.

/** The generated column, then optionally the source's index, line and column, then a name's index. All from 0. */
export type Segment = [column: number, ...origin: number[]];

const digits = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
const continues = 32;

/** The segments of each generated line, in order of column. */
export function decodeMappings(mappings: string): Segment[][] {
  const previous = [0, 0, 0, 0, 0];
  return mappings.split(";").map((line) => {
    previous[0] = 0;
    return line
      .split(",")
      .filter((segment) => segment !== "")
      .map((segment) => decodeNumbers(segment).map((step, field) => (previous[field]! += step)) as Segment)
      .sort((a, b) => a[0] - b[0]);
  });
}

export function encodeMappings(lines: Segment[][]): string {
  const previous = [0, 0, 0, 0, 0];
  const encodeField = (value: number, field: number): string => {
    const step = value - previous[field]!;
    previous[field] = value;
    return encodeNumber(step);
  };
  const encodeLine = (segments: Segment[]): string => {
    previous[0] = 0;
    return segments.map((segment) => segment.map(encodeField).join("")).join(",");
  };
  return lines.map(encodeLine).join(";");
}

function decodeNumbers(segment: string): number[] {
  const numbers: number[] = [];
  let [bits, shift] = [0, 0];
  for (const character of segment) {
    const digit = digits.indexOf(character);
    bits |= (digit % continues) << shift;
    shift += 5;
    if (digit >= continues) continue;
    numbers.push(bits & 1 ? -(bits >>> 1) : bits >>> 1);
    [bits, shift] = [0, 0];
  }
  return numbers;
}

function encodeNumber(number: number): string {
  let text = "";
  let bits = number < 0 ? (-number << 1) | 1 : number << 1;
  for (; bits >= continues; bits >>>= 5) text += digits[(bits % continues) + continues];
  return text + digits[bits];
}
