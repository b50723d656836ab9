import { isUtf8 } from "node:buffer";
import { addon } from "./native";

/** A file's text, from UTF-8 or from UTF-16 with a mark. Anything else is an error that names the file and line. */
export function decode(bytes: Buffer, file: string): string {
  // UTF-16 with no mark can pass for UTF-8, but no program starts with a NUL.
  return isUtf8(bytes) && bytes[0] !== 0 && bytes[1] !== 0 ? bytes.toString() : addon().decode(bytes, file);
}

/** Whether `decode` could give anything else for bytes that read so as UTF-8. */
export function mayBeMisread(text: string): boolean {
  return text.includes("\uFFFD") || text[0] === "\0" || text[1] === "\0";
}
