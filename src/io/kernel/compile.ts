import { noWebAssembly } from "../../errors/file-formats.js";

/** Unlike the scanner, these modules have no slower twin in JavaScript. */
export function compileWasm(bytes: Uint8Array<ArrayBuffer>): WebAssembly.Module {
  if (typeof WebAssembly === "undefined") throw noWebAssembly();
  return new WebAssembly.Module(bytes);
}
