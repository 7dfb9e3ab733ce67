export { bytesOfEncodedText, bytesOfMimeBase64, mimeBase64, mimeBase64OfSpan, upperHexOfBytes } from "./binary-text.js";
export * from "./charsets.js";
export * from "./format-number.js";
export * from "./format-string.js";
export * from "./number-templates.js";
