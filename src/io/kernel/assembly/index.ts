/** The loops over bytes that the file formats need. Each works on memory that its caller lays out, and keeps nothing. */
export { findBounds } from "./bounds";
export { compressSnappy } from "./compress";
export { packColumn, splitRows } from "./csv-rows";
export { formulaCount, linesToCsv } from "./csv-text";
export { indexValues } from "./dictionary";
export { expandLz4, expandSnappy } from "./expand";
export { compactRecords } from "./json-records";
export { addLengths, stripLengths } from "./plain";
export { writeRuns } from "./runs";
