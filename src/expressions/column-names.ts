/** Spark names an unaliased column by printing its expression. These are the ways in which it prints a call. */

import type { ColumnNamer } from "../ir/function.js";

export const asCall: ColumnNamer = (args, name) => `${name}(${args.join(", ")})`;
export const asInfix: ColumnNamer = ([left, right], name) => `(${left} ${name} ${right})`;
export const asUpperInfix: ColumnNamer = (args, name) => asInfix(args, name.toUpperCase());
export const asUpperCall: ColumnNamer = (args, name) => asCall(args, name.toUpperCase());
export const withFirstOnly: ColumnNamer = ([first], name) => asCall([first], name);

/** Prints the defaults of arguments that were left out. `defaults` starts at the position `from`. */
export function withOmitted(from: number, ...defaults: string[]): ColumnNamer {
  return (args, name) => asCall([...args, ...defaults.slice(args.length - from)], name);
}
