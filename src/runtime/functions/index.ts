export * from "./arrays/index.js";
export * from "./chance.js";
export { characterCount } from "./code-points.js";
export { arrayContains, arrayElementAt, arrayItem, concatArrays, failOutside, mapItem } from "./collections.js";
export * from "./formats/index.js";
export * from "./hashes/index.js";
export { likeCache, matchesLike } from "./like.js";
export * from "./raise.js";
export { extractByRegex, matchesRegex, regexCache, replaceByRegex, replacerCache, splitByRegex } from "./regex/functions.js";
export { spanLikeCache } from "./span-like.js";
export * from "./strings.js";
export * from "./text/index.js";
export {
  formatTime,
  microsOfCount,
  microsOfDecimalSeconds,
  microsOfFloatSeconds,
  parseTime,
  timeFormatterCache,
  timeParserCache,
} from "./times.js";
export * from "./urls/index.js";
