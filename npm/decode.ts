import { isUtf8 } from "node:buffer";
import { addon } from "./native";

/** A file's text, from UTF-8 or from UTF-16 with a mark. Anything else is an error that names the file and line. */
export function decode(bytes: Buffer, file: string): string {
  return isUtf8(bytes) ? bytes.toString() : addon().decode(bytes, file);
}
