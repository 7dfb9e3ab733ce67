/** The fast side of each kind of read: code that takes its answer from a frame. */
import { type Code, js, literal } from "../../../../codegen/index.js";
import type { Expression } from "../../../ir/expression.js";
import type { TupleRead } from "../../../ir/json-read.js";
import type { ScanRead } from "../../../ir/scan.js";
import { TEXT_KEEP_ASTRAL, TEXT_NULL_AS_WORD, TEXT_QUOTED } from "../../../kernel/layout.js";
import { type Wildcard, wildcardText } from "../../../runtime/scan/wildcards.js";
import type { PathStep } from "../../../types/json.js";
import type { Place } from "../../physical/place.js";
import { cellOf, type ScanBuilder } from "./scan-builder.js";
import { collectKeys, SchemaDecoder, type ValueForm } from "./schema-decoder.js";

/** A read that is Spark's text for one value: that at `place`, or if it is absent, that at `otherwise`. */
export interface TextRead {
  readonly place: Place;
  readonly otherwise?: Place;
  readonly flags: number;
}

export function emitRead(scan: ScanBuilder, frame: Code, json: Expression, detail: ScanRead, form?: ValueForm): Code {
  const { code, name: scanner, root } = scan;
  const text = asTextRead(scan, detail);
  if (text) return js`${scanner}.string(${textCapture(scan, frame, text)})`;

  const { read, wholeType, fields } = detail;
  switch (read.kind) {
    case "schema":
      return new SchemaDecoder(scan, read, wholeType, form).decode(frame, root, wholeType, fields);
    case "path": {
      const followsIndex = typeof read.path[read.path.findIndex(isWildcard) - 1] === "number";
      // Spark gathers the matches as Java characters, where nothing is escaped, except after an index.
      const flags = nullFlag(read.path) | TEXT_QUOTED | (followsIndex ? 0 : TEXT_KEEP_ASTRAL);
      const wildcard = code.constant(planWildcards(root, read.path, flags), "wildcard");
      return js`${code.use(wildcardText)}(${scanner}, ${frame}, ${wildcard}, ${literal(followsIndex)})`;
    }
    case "text":
      return code.expression(json);
    case "length":
      return js`${scanner}.isArray(${frame}) ? ${scanner}.size(${cellOf(frame, root.list("elements").at)}) : null`;
    case "keys":
      return code.choose(
        "keys",
        js`${scanner}.isObject(${frame})`,
        () => collectKeys(scan, cellOf(frame, root.list("entries").at)),
        () => js`null`,
      );
    case "tuple":
      // Only a null name is no text read.
      return js`null`;
  }
}

export function asTextRead(scan: ScanBuilder, { read, fields }: ScanRead): TextRead | undefined {
  if (read.kind === "tuple") return tupleField(scan.root, read, fields[0]);
  if (read.kind !== "path" || read.path.some(isWildcard)) return undefined;
  return { place: descend(scan.root, read.path), flags: nullFlag(read.path) };
}

function textCapture(scan: ScanBuilder, frame: Code, { place, otherwise, flags }: TextRead): Code {
  const captureAt = (at: Place): Code => cellOf(frame, at.capture("text", flags));
  return otherwise
    ? js`${scan.name}.has(${cellOf(frame, place.slot)}) ? ${captureAt(place)} : ${captureAt(otherwise)}`
    : captureAt(place);
}

function tupleField(root: Place, { names, dotted }: TupleRead, ordinal: number): TextRead | undefined {
  const name = names[ordinal];
  if (name === null) return undefined;
  return {
    place: root.child(name),
    otherwise: dotted && name.includes(".") ? descend(root, name.split(".")) : undefined,
    flags: 0,
  };
}

function isWildcard(step: PathStep): boolean {
  return typeof step === "object";
}

/** Spark passes over a key whose value is null, but copies any other null like a word. */
function nullFlag(path: readonly PathStep[]): number {
  return typeof path.at(-1) === "string" ? 0 : TEXT_NULL_AS_WORD;
}

function descend(from: Place, steps: readonly PathStep[]): Place {
  return steps.reduce((place, step) => place.child(step as string | number), from);
}

function planWildcards(from: Place, path: readonly PathStep[], flags: number): Wildcard | number {
  const position = path.findIndex(isWildcard);
  if (position < 0) return descend(from, path).capture("text", flags);
  const array = descend(from, path.slice(0, position));
  const { at, item } = array.list("elements");
  return { slot: array.slot, list: at, each: planWildcards(item, path.slice(position + 1), flags) };
}
