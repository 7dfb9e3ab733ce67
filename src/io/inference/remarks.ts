/** What there is to say, once the input has been read, about the names in a query. */
import { quoted } from "../../errors/query-error.js";
import { quoteName, suggest } from "../../types/spelling.js";
import { Inference } from "./inference.js";
import type { Demand } from "./schema.js";
import { emptyObject, type InferenceRules, innermost, type ObjectShape, type Shape } from "./shape.js";

/** `opening` is the start of the input, whose keys are offered in place of the wrong one. */
export function neverSeen(path: readonly string[], opening: Buffer, rules: InferenceRules): string {
  const inference = new Inference({ rules, shape: emptyObject(), reach: { named: new Map(), others: "whole" } });
  for (const text of inference.newsIn(opening)) inference.learn(text);
  const [wrapped] = [...inference.shape.fields].find(([, shape]) => shape.kind === "array" && fieldOf(shape, path[0])) ?? [];
  if (path.length === 1 && wrapped !== undefined && /^\w+$/.test(wrapped))
    return `${noSuchField(path, [])}; if the records are those in ${wrapped}, give --records '$.${wrapped}'`;
  const owner = path.slice(0, -1).reduce<Shape | undefined>((shape, name) => shape && fieldOf(shape, name), inference.shape);
  const object = owner && innermost(owner);
  return noSuchField(path, object?.kind === "struct" ? [...object.fields.keys()] : []);
}

export function noSuchField(path: readonly string[], knownNames: readonly string[]): string {
  const hint = suggest(path[path.length - 1], [...new Set(knownNames)]);
  return `no record has a field ${quoted(path.join("."))}, so it is null in every row${hint ? `; ${hint}` : ""}`;
}

/** In any letter case. */
export function fieldOf(shape: Shape, name: string): Shape | undefined {
  const object = innermost(shape);
  if (object.kind !== "struct") return undefined;
  return object.fields.get(name) ?? [...object.fields].find(([key]) => key.toLowerCase() === name.toLowerCase())?.[1];
}

/** The fields that the query takes out of structs, and that no record has had. */
export function* lackingFields(shape: Shape, demand: Demand, path: readonly string[] = []): Generator<readonly string[]> {
  if (shape.kind === "array") yield* lackingFields(shape.elements, demand.items, path);
  if (shape.kind !== "struct" && shape.kind !== "void") return;
  for (const [key, { name, demand: inner }] of demand.fields) {
    // A column that is lacking is found from the query's input columns.
    if (name === undefined && path.length > 0) continue;
    const field = fieldOf(shape, name ?? key);
    if (field) yield* lackingFields(field, inner, [...path, name ?? key]);
    else if (path.length > 0) yield [...path, name ?? key];
  }
}

/** For each key that the query names and that some records have only in another letter case, which it does not name. */
export function* respellings({ fields, respelled }: ObjectShape, spellings: ReadonlySet<string>): Generator<string> {
  for (const [key, other] of respelled ?? []) {
    if (!spellings.has(key) || spellings.has(other)) continue;
    const both = `coalesce(${quoteName(key)}, ${quoteName(other)})`;
    yield `some records have ${quoted(other)} in place of ${quoted(key)}, which is null there; ${both} reads both`;
  }
  for (const shape of fields.values()) {
    const inner = innermost(shape);
    if (inner.kind === "struct") yield* respellings(inner, spellings);
  }
}

/** Whether a place of one of these names has no type yet. */
export function hasUntyped(shape: Shape, names: ReadonlySet<string>): boolean {
  const object = innermost(shape);
  if (object.kind !== "struct") return object.kind === "void";
  return [...object.fields].some(([key, inner]) => names.has(key.toLowerCase()) && hasUntyped(inner, names));
}
