/** The calls whose first argument is a unit of time, written as a keyword. */
import { invalidTimeUnit, notUnitCall } from "../../errors/time.js";
import { TIME_UNITS } from "../../types/time-units.js";
import type { CallSyntax, ExpressionSyntax } from "../tree.js";
import { stringSyntax } from "./literals.js";

const UNITS = Object.keys(TIME_UNITS);
const ADDING = ["timestampadd", "dateadd", "date_add"];
const COUNTING = ["timestampdiff", "timediff", "datediff", "date_diff"];

/** The call with its unit as a string. Undefined if it is an ordinary call, as those that begin with `date` may be. */
export function callWithUnit(written: string, args: readonly ExpressionSyntax[]): CallSyntax | undefined {
  const [name] = [ADDING, COUNTING].find((names) => names.includes(written)) ?? [];
  if (!name) return undefined;
  const [unit, ...rest] = args;
  if (args.length === 3) {
    if (unit.kind === "literal" && unit.dataType.kind === "string") throw invalidTimeUnit(written, UNITS);
    if (unit.kind === "name" && UNITS.includes(unit.parts.join(".").toUpperCase()))
      return { kind: "call", name, args: [stringSyntax(unit.parts[0]), ...rest] };
  }
  if (written.startsWith("date")) return undefined;
  throw notUnitCall(written, UNITS);
}
