import { malformedJsonTable } from "../../errors/variant.js";
import type { Value } from "../../types/value.js";
import type { VariantStep } from "../../types/variant.js";
import { decimalParts, decimalText } from "../numbers/decimal.js";
import { serialize } from "./serialize.js";
import { replaceLoneSurrogates } from "./surrogates.js";
import { malformed, PATH_SYNTAX, unlessMalformed } from "./syntax.js";
import { JsonTokenizer } from "./tokenizer.js";

export interface JsonTable {
  /** The path of the rows, less the `[*]` that it ends in if it `explodes`. */
  readonly path: readonly VariantStep[];
  readonly explodes: boolean;
  readonly columns: readonly { readonly path: readonly VariantStep[]; readonly asksExistence: boolean }[];
}

/** `JSON_TABLE` before its casts: a struct for each row, of texts and booleans. */
export function jsonTableEvaluator(table: JsonTable, failOnError: boolean): (text: string | null) => Value {
  return (text) => {
    const rows = text === null ? undefined : unlessMalformed((json) => rowTexts(json, table), text);
    if (rows === undefined && failOnError) throw malformedJsonTable(text, table.explodes);
    return (rows ?? []).map((row) =>
      table.columns.map(({ path, asksExistence }) => {
        const json = valueAt(row, path);
        if (asksExistence) return json !== undefined;
        if (!json || json.token === "null") return null;
        return json.token === "string" ? replaceLoneSurrogates(json.string()) : serialize(json, "bytes", exactNumberText);
      }),
    );
  };
}

/** Unlike the other JSON functions, this one takes nothing after the value. */
function rowTexts(text: string, { path, explodes }: JsonTable): string[] {
  const whole = new JsonTokenizer(text, PATH_SYNTAX);
  if (whole.next() === "none") malformed();
  whole.skipChildren();
  if (whole.next() !== "none") malformed();

  const json = valueAt(text, path);
  if (!json) return [];
  if (!explodes) return [serialize(json, "bytes", exactNumberText)];
  if (json.token !== "[") malformed();
  const rows: string[] = [];
  while (json.nextUntil("]")) rows.push(serialize(json, "bytes", exactNumberText));
  return rows;
}

/** A tokenizer that stands on the value at a path. Of repeated keys, the first counts. */
function valueAt(text: string, path: readonly VariantStep[]): JsonTokenizer | undefined {
  const json = new JsonTokenizer(text, PATH_SYNTAX);
  json.next();
  return path.every((step) => stepInto(json, step)) ? json : undefined;
}

function stepInto(json: JsonTokenizer, step: VariantStep): boolean {
  const isIndex = typeof step === "number";
  if (json.token !== (isIndex ? "[" : "{")) return false;
  for (let index = 0; json.nextUntil(isIndex ? "]" : "}"); index++) {
    const isWanted = (isIndex ? index : json.name) === step;
    if (!isIndex) json.next();
    if (isWanted) return true;
    json.skipChildren();
  }
  return false;
}

/** A number with a fraction or an exponent keeps all its digits, as Java's `BigDecimal` prints them. */
export function exactNumberText(text: string): string {
  const { negative, digits, exponent } = decimalParts(text) ?? malformed();
  return decimalText(BigInt(`${negative ? "-" : ""}0${digits}`), -exponent);
}
