export { chain, comment, literal, member, negated, object, sequence } from "./builders.js";
export { type Code, isAtom, isEmpty } from "./code.js";
export { identifier } from "./identifier.js";
export { EvalForbidden, load, print } from "./load.js";
export { Captured, type RuntimeNames, runtimeNames, Scope } from "./scope.js";
export { ShakeableModule } from "./shake.js";
export { split } from "./split.js";
export { js, statements } from "./template.js";
