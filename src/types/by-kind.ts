import type { DataType, Kind, TypeOfKind } from "./data-type.js";

export type ScalarKind = Exclude<Kind, "array" | "map" | "struct">;

/** One concern of the types, such as writing or comparing, with an entry for each kind. A kind left out does not compile. */
export type ByKind<Result, Args extends unknown[] = [], Kinds extends Kind = Kind> = {
  readonly [Which in Kinds]: (type: TypeOfKind<Which>, ...args: Args) => Result;
};

/** Calls the table's entry for the type. */
export function forKind<Result, Args extends unknown[], Type extends DataType>(
  table: ByKind<Result, Args, NoInfer<Type["kind"]>> & Record<"void", (type: never, ...args: Args) => Result>,
  type: Type,
  ...args: NoInfer<Args>
): Result {
  const entry = table[type.kind as Type["kind"]] as unknown as (type: Type, ...args: Args) => Result;
  return entry(type, ...args);
}
