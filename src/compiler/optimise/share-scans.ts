import { evaluated } from "../../expressions/json/reader.js";
import type { Expression, Variable } from "../../ir/expression.js";
import { instance } from "../../ir/instance.js";
import { literal, variableOf } from "../../ir/leaves.js";
import type { Pipeline } from "../../ir/plan.js";
import { scan, scanRead } from "../../ir/scan.js";
import { shared, unshared } from "../../ir/shared.js";
import { mapChildren, mapPipeline, type Rewrite, rewriter, useCounts } from "../../ir/transform.js";
import { entryPicker } from "../../runtime/json/entries.js";
import { StringType } from "../../types/data-type.js";
import type { Rule } from "./rule.js";
import { isScannable } from "./scannable.js";

/**
 * Each JSON function whose paths are constant, with any fields taken from its result, becomes a read from the one scan of its text.
 * The function stays, for the rows that the scan gives up on. The scan still checks the whole of a schema, so building only the
 * fields in use changes no answer. The paths that are taken from a variant count as its fields.
 */
export const shareScans: Rule = {
  name: "ShareJsonScans",
  apply(pipeline, position) {
    const scanOf: Rewrite = rewriter((text) => scan(rewrite(text)));
    const pickEntries = entrySharing(pipeline);
    // The same expression, with only its JSON text rewritten.
    const exact: Rewrite = rewriter((expression, again) =>
      expression.operator.jsonRead ? shared(pickEntries(mapChildren(expression, rewrite))) : mapChildren(expression, again),
    );
    const rewrite: Rewrite = rewriter((expression, again) => {
      const { variant, uses } = peelVariantUses(expression);
      const { source, fields } = peelFields(variant);
      const read = source.operator.jsonRead;
      if (!read || !isScannable(read, source.dataType, fields)) return mapChildren(expression, again);
      const isAhead = position === 0 && pipeline.input.includes(variableOf(source.children[0]) as Variable);
      // A scan that runs ahead hands its variant on as an operand. Any other has to use it in the branch where the scan succeeded.
      if (isAhead && !uses.every(isVariantPart)) return mapChildren(expression, again);
      const served = { read, wholeType: source.dataType, fields, variantUses: uses.length, isAhead };
      return scanRead(scanOf(source.children[0]), exact(expression), served);
    });
    return mapPipeline(pipeline, rewrite);
  },
};

function takesOnlyVariant({ operator, children }: Expression): boolean {
  return children.length === 1 && children[0].dataType.kind === "variant" && !operator.isVolatile;
}

function isVariantPart({ operator }: Expression): boolean {
  return operator.variantPath !== undefined;
}

/** Takes off one function of a variant alone, such as a cast, and the paths under it. */
function peelVariantUses(expression: Expression): { variant: Expression; uses: Expression[] } {
  const uses: Expression[] = [];
  let variant = unshared(expression);
  while (uses.length === 0 ? takesOnlyVariant(variant) : isVariantPart(variant)) {
    uses.push(variant);
    variant = unshared(variant.children[0]);
  }
  return { variant, uses };
}

function peelFields(expression: Expression): { source: Expression; fields: number[] } {
  const fields: number[] = [];
  let source = unshared(expression);
  for (let ordinal = source.operator.ordinal; ordinal !== undefined; ordinal = source.operator.ordinal) {
    fields.unshift(ordinal);
    source = unshared(source.children[0]);
  }
  return { source, fields };
}

/** Where several paths read one column, a row that the scan gives up on is read once, and each path gets only its own entries. */
function entrySharing(pipeline: Pipeline): Rewrite {
  const firstKeyOf = ({ operator: { jsonRead } }: Expression): unknown => jsonRead?.kind === "path" && jsonRead.path[0];
  const columnOf = (read: Expression): Variable | undefined =>
    typeof firstKeyOf(read) === "string" ? variableOf(read.children[0]) : undefined;
  const counts = new Map<Variable | undefined, number>();
  for (const column of [...useCounts(pipeline).keys()].map(columnOf)) counts.set(column, (counts.get(column) ?? 0) + 1);
  return (read) => {
    const column = columnOf(read);
    if (!column || counts.get(column) === 1) return read;
    const key = literal(firstKeyOf(read) as string, StringType());
    return {
      ...read,
      children: [evaluated("entries", StringType(), [read.children[0], key], instance("pickEntries", entryPicker))],
    };
  };
}
