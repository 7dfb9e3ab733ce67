export * from "./characters.js";
export * from "./matches.js";
export { editDistance, locateText, positionInList, positionOfText, splitPart, textUpToDelimiter } from "./search.js";
export * from "./shaping.js";
export * from "./span-classes.js";
export * from "./span-search.js";
export * from "./span-shaping.js";
