export { combinedBits, extremePair, extremePairs, extremeValue, firstOrLast } from "./choices.js";
export { collectedValues, commonestValue, joinedValues } from "./collections.js";
export { rowCount, valueCount } from "./counts.js";
export { distinctEstimate, fractionalHash, fractionalHashOfSpan } from "./distinct-estimate.js";
export { checkedFrequency, exactPercentiles, sketchedPercentiles } from "./percentiles.js";
export { decimalSum, doubleSum, integerSum, spreadOfValues } from "./sums.js";
