import type { Expression } from "../../ir/expression.js";
import { scan, scanRead } from "../../ir/scan.js";
import { shared, unshared } from "../../ir/shared.js";
import { mapChildren, mapPipeline, type Rewrite, rewriter } from "../../ir/transform.js";
import type { Rule } from "./rule.js";
import { isScannable } from "./scannable.js";

/**
 * Each JSON function whose paths are constant, with any fields taken from its result, becomes a read from the one scan of its text.
 * The function stays, for the rows that the scan gives up on. The scan still checks the whole of a schema, so building only the
 * fields in use changes no answer.
 */
export const shareScans: Rule = {
  name: "ShareJsonScans",
  apply(pipeline) {
    const scanOf: Rewrite = rewriter((text) => scan(rewrite(text)));
    // The same expression, with only its JSON text rewritten.
    const exact: Rewrite = rewriter((expression, again) =>
      expression.operator.jsonRead ? shared(mapChildren(expression, rewrite)) : mapChildren(expression, again),
    );
    const rewrite: Rewrite = rewriter((expression, again) => {
      const { source, fields } = peelFields(expression);
      const read = source.operator.jsonRead;
      if (!read || !isScannable(read, source.dataType, fields)) return mapChildren(expression, again);
      return scanRead(scanOf(source.children[0]), exact(expression), { read, wholeType: source.dataType, fields });
    });
    return mapPipeline(pipeline, rewrite);
  },
};

function peelFields(expression: Expression): { source: Expression; fields: number[] } {
  const fields: number[] = [];
  let source = unshared(expression);
  for (let ordinal = source.operator.ordinal; ordinal !== undefined; ordinal = source.operator.ordinal) {
    fields.unshift(ordinal);
    source = unshared(source.children[0]);
  }
  return { source, fields };
}
