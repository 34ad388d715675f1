import { expect } from "vitest";
import { GenError } from "../../src/model/errors.js";

/** What `read` gives, or undefined if it refuses clearly: with a code, a cause and a way out. */
export function valueOrRefusal(read, kind = GenError) {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof kind)) throw error;
    const { code, message, hint } = error;
    const isClear =
      /^[a-z]+(-[a-z]+)*$/.test(code) &&
      message.trim() !== "" &&
      /\w.*[.?]$/s.test(hint) &&
      !/undefined|NaN|\[object /.test(message + hint);
    if (!isClear) expect.unreachable(`an unclear error: ${code}: ${message} ${hint}`);
    return undefined;
  }
}
