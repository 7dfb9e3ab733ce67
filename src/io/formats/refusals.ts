import { unreadableColumn } from "../../errors/files.js";
import type { StructType } from "../../types/data-type.js";

interface Refusable {
  /** What the field holds, if we cannot read that. */
  readonly refusal?: string;
  readonly children: readonly Refusable[];
}

/** The columns at these positions. What we cannot read fails only a query that needs it. */
export function readableFields<Field extends Refusable>(
  all: readonly Field[],
  schema: StructType,
  positions: readonly number[],
): Field[] {
  return positions.map((position) => {
    const refusal = refusalIn(all[position]);
    if (refusal) throw unreadableColumn(schema.fields[position].name, refusal);
    return all[position];
  });
}

function refusalIn({ refusal, children }: Refusable): string | undefined {
  return refusal ?? children.map(refusalIn).find(Boolean);
}
