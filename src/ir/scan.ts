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
  /** How many nodes of one child each stand above those fields and use them as a variant. The read does their work too. */
  readonly variantUses: number;
  /** Whether the text is an input column. Its scan then runs ahead of the fast loop, which meets no row that it gave up on. */
  readonly isAhead: boolean;
}

function onlyInGeneratedCode(): never {
  throw new Error("A scan exists only in generated code");
}

const SCAN: Operator = { name: "scan", interpret: onlyInGeneratedCode, emit: ([text], code) => code.scan(text) };

/** Scans a JSON text, and gives its frame. */
export function scan(text: Expression): Expression {
  return shared(node(IntegerType(), [text], SCAN, false));
}

export function isScan(expression: Expression): boolean {
  return expression.operator === SCAN;
}

/** Reads from a scan, or evaluates `exact` where the scan gave up. */
export function scanRead(scanned: Expression, exact: Expression, read: ScanRead): Expression {
  const operator: Operator = {
    name: "read",
    identity: read,
    scanRead: read,
    interpret: onlyInGeneratedCode,
    emit: (children, code) => code.read(children[0], children[1], read),
  };
  return shared(node(exact.dataType, [scanned, exact], operator));
}

export function scanReadOf({ operator }: Expression): ScanRead | undefined {
  return operator.scanRead;
}
