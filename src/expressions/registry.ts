import { unsupportedFeature } from "../errors/arguments.js";
import { extendedFunction, unresolvedFunction } from "../errors/resolution.js";
import type { FunctionDefinition } from "../ir/function.js";
import type { Dialect } from "../types/dialect.js";
import { aggregateFunctions } from "./aggregates/index.js";
import { arithmeticFunctions, bitwiseFunctions } from "./arithmetic/index.js";
import { castFunctions } from "./casts/index.js";
import { collectionFunctions, functionsOfLambdas } from "./collections/index.js";
import { constructorFunctions } from "./constructors/index.js";
import { formatFunctions } from "./formats/index.js";
import { generatorFunctions } from "./generators/index.js";
import { hashFunctions } from "./hashes/index.js";
import { jsonFunctions } from "./json/index.js";
import { LEFT_OUT } from "./left-out.js";
import { logicFunctions } from "./logic/index.js";
import { mathFunctions } from "./math/index.js";
import { miscellaneousFunctions } from "./miscellany/index.js";
import { stringFunctions } from "./strings/index.js";
import { timeFunctions } from "./time/index.js";
import { urlFunctions } from "./urls/index.js";
import { variantFunctions } from "./variant/index.js";
import { writeFunctions } from "./write/index.js";

export { LEFT_OUT };

/** Every function and operator, under the title of its page in the reference. */
export const FAMILIES: Readonly<Record<string, readonly FunctionDefinition[]>> = {
  JSON: [...jsonFunctions, ...writeFunctions],
  Variants: variantFunctions,
  Constructors: constructorFunctions,
  Casts: castFunctions,
  Generators: generatorFunctions,
  Aggregates: aggregateFunctions,
  "Arrays and maps": collectionFunctions,
  Lambdas: functionsOfLambdas,
  Strings: stringFunctions,
  "Formats and encodings": formatFunctions,
  Hashes: hashFunctions,
  URLs: urlFunctions,
  "Dates and times": timeFunctions,
  Arithmetic: arithmeticFunctions,
  Mathematics: mathFunctions,
  Bits: bitwiseFunctions,
  "Comparisons and logic": logicFunctions,
  Miscellaneous: miscellaneousFunctions,
};

export const DEFINITIONS: ReadonlyMap<string, FunctionDefinition> = new Map(
  Object.values(FAMILIES)
    .flat()
    .flatMap((definition) => [definition.name, ...(definition.aliases ?? [])].map((name) => [name, definition] as const)),
);

/** `name` is in lower case. */
export function findFunction(name: string, dialect: Dialect): FunctionDefinition {
  const isOffered = (other: string): boolean => (DEFINITIONS.get(other)?.dialect ?? dialect) === dialect;
  const definition = DEFINITIONS.get(name);
  const leftOut = definition ? undefined : LEFT_OUT.find(({ names }) => names.includes(name));
  if (leftOut) throw unsupportedFeature(`the ${leftOut.kind} function ${name.toUpperCase()}`, leftOut.hint);
  if (!definition)
    throw unresolvedFunction(
      name,
      [...DEFINITIONS.keys()].filter((other) => /^\w/.test(other) && isOffered(other)),
    );
  if (!isOffered(name)) throw extendedFunction(name);
  return definition;
}
