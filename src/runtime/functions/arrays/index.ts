export * from "./editing.js";
export * from "./maps.js";
export * from "./order.js";
export { bigintSequence, integerSequence } from "./sequence.js";
export { arraysOverlap, distinctElements, elementsOfBoth, elementsOfEither, elementsOfFirstOnly } from "./sets.js";
