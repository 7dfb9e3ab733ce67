export { dateFormatter, timestampFormatter, wallTimeFormatter } from "./format.js";
export { dateText, textToDate, textToTimestamp, textToWallTime, timestampText, wallTimeText } from "./text.js";
export { timeZoneOf } from "./zone.js";
