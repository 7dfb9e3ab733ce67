import { notVariant, wildcardInVariant } from "../../errors/variant.js";
import { colonOnText } from "../../expressions/json/colon-path.js";
import { variantAtConstantPath } from "../../expressions/variant/get.js";
import { parsePath } from "../../runtime/json/path.js";
import type { PathSyntax } from "../../syntax/tree.js";
import type { ColonStep } from "../../types/json.js";
import { quoteName } from "../../types/spelling.js";
import type { Resolved, Scope } from "./scope.js";

/** `base:path`. It is named after its last key, as if that were its alias. */
export function resolveColonPath(base: Resolved, { steps, written }: PathSyntax, { analysis }: Scope): Resolved {
  const type = base.expression.dataType;
  const readsText = analysis.settings.dialect === "extended" && (type.kind === "string" || type.kind === "void");
  if (!readsText && type.kind !== "variant") throw notVariant(base.text, type);
  if (!readsText && steps.some((step) => typeof step === "object" && "every" in step)) throw wildcardInVariant();
  const expression = readsText
    ? colonOnText(base.expression, steps)
    : variantAtConstantPath(base.expression, written, "variant_get");
  analysis.admit(expression);
  // Spark finds the name by reading the path as get_json_object would.
  const name = (readsText ? steps : (parsePath(written) ?? steps)).map(keyOf).findLast((key) => key !== undefined);
  const text = readsText ? `${base.text}:${written.replace(/^\$\.?/, "")}` : `variant_get(${base.text}, ${written})`;
  if (name === undefined) return { expression, text };
  return {
    expression,
    text: readsText ? text : `${text} AS ${quoteName(name)}`,
    columnName: name,
    fieldName: name,
    isPath: true,
  };
}

function keyOf(step: ColonStep): string | undefined {
  return typeof step === "string" ? step : typeof step === "object" && "anyCase" in step ? step.anyCase : undefined;
}
