export { chain, comment, literal, object, sequence } from "./builders.js";
export { type Code, isAtom, isEmpty } from "./code.js";
export { load, print } from "./load.js";
export { type RuntimeNames, runtimeNames, Scope } from "./scope.js";
export { js, statements } from "./template.js";
