export { byteWriter, encoded } from "./byte-writer.js";
export { base64Text, floatJson, losslessFormatter, quotedJson, withTextKeys } from "./text.js";
