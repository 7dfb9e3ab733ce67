import { type DataType, IntegerType } from "../types/data-type.js";
import { type Expression, node, type Operator } from "./expression.js";
import type { JsonRead } from "./json-read.js";
import { shared } from "./shared.js";

/** A JSON function's result, or a field of it, as the scan serves it. */
export interface ScanRead {
  readonly read: JsonRead;
  /** The function's own type. */
  readonly wholeType: DataType;
  /** The fields taken from its result, outermost first. An array on the way gives the field of each element. */
  readonly fields: readonly number[];
}

// Lowering emits these nodes itself, since all the reads of one scan build one trie. The interpreter never meets them.
function onlyWhenLowering(): never {
  throw new Error("A scan exists only in generated code");
}

const SCAN: Operator = { name: "scan", interpret: onlyWhenLowering, emit: onlyWhenLowering };

/** Scans a JSON text, and gives its frame. */
export function scan(text: Expression): Expression {
  return shared(node(IntegerType(), [text], SCAN, false));
}

export function isScan(expression: Expression): boolean {
  return expression.operator === SCAN;
}

/** Reads from a scan, or evaluates `exact` where the scan gave up. */
export function scanRead(scanned: Expression, exact: Expression, read: ScanRead): Expression {
  return shared(node(exact.dataType, [scanned, exact], { ...SCAN, name: "read", identity: read, scanRead: read }));
}

export function scanReadOf({ operator }: Expression): ScanRead | undefined {
  return operator.scanRead;
}
