export { characterCount } from "./code-points.js";
export { arrayContains, arrayElementAt, arrayItem, concatArrays, failOutside, mapItem } from "./collections.js";
export { likeCache, matchesLike } from "./like.js";
export { extractByRegex, matchesRegex, regexCache, replaceByRegex, replacerCache, splitByRegex } from "./regex/functions.js";
export * from "./strings.js";
export {
  formatTime,
  microsOfCount,
  microsOfDecimalSeconds,
  microsOfFloatSeconds,
  parseTime,
  timeFormatterCache,
  timeParserCache,
} from "./times.js";
