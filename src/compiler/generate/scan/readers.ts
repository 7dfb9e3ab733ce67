import { type Code, js, literal, object } from "../../../../codegen/index.js";
import type { Expression } from "../../../ir/expression.js";
import { takeField, typeOfField } from "../../../ir/field.js";
import { returnedSpan, spanOperand } from "../../../ir/forms.js";
import type { VaryingRead } from "../../../ir/json-read.js";
import { choose } from "../../../ir/merge.js";
import { emitUnlessNull } from "../../../ir/null-guard.js";
import type { Emitted, Operand } from "../../../ir/operand.js";
import type { ScanRead } from "../../../ir/scan.js";
import { unshared } from "../../../ir/shared.js";
import { walkedArray } from "../../../ir/walks.js";
import { TEXT_KEEP_ASTRAL, TEXT_NULL_AS_WORD } from "../../../kernel/layout.js";
import { colonWildcardSpan } from "../../../runtime/scan/colon-wildcards.js";
import { isArrayAt, isObjectAt } from "../../../runtime/scan/slots.js";
import { varyingPathReader } from "../../../runtime/scan/varying-path.js";
import { wildcardSpan } from "../../../runtime/scan/wildcards.js";
import type { ColonStep, PathStep } from "../../../types/json.js";
import type { Place } from "../../physical/place.js";
import type { ScanBuilder } from "./scan-builder.js";
import { checkSchema } from "./schema-checks.js";
import { schemaOperand } from "./schema-operands.js";
import { descend, listedItems, type Site, slotOf, textOperand } from "./slot-operands.js";
import { tableOperand } from "./table-operand.js";
import { variantOperand } from "./variant-operands.js";

/** The operand that each kind of read takes from a frame. `exact` is the same read with no scan. */
export function readOperand(scan: ScanBuilder, frame: Code, { read, wholeType, fields }: ScanRead, exact: Expression): Emitted {
  const { code, root } = scan;
  const site: Site = { scan, frame, place: root };
  switch (read.kind) {
    case "schema": {
      checkSchema(scan, read, wholeType);
      let [operand, type] = [schemaOperand(site, read, wholeType), wholeType];
      for (const ordinal of fields) [operand, type] = [takeField(operand, type, ordinal, code), typeOfField(type, ordinal)];
      return operand;
    }
    case "path":
      return read.path.some(isWildcard)
        ? wildcardOperand(site, read.path)
        : textOperand({ ...site, place: descend(root, read.path) }, nullFlag(read.path));
    case "colon":
      return read.path.some(isWildcard)
        ? colonWildcardOperand(site, read.path)
        : textOperand({ ...site, place: descend(root, read.path) }, 0);
    case "variant":
      return variantOperand(site);
    case "table":
      return tableOperand(site, read, exact);
    case "tuple": {
      const name = read.names[fields[0]];
      if (name === null) return js`null`;
      const otherwise = read.dotted && name.includes(".") ? descend(root, name.split(".")) : undefined;
      return textOperand({ ...site, place: root.child(name) }, 0, otherwise);
    }
    case "varying":
      return emitVaryingPath(site, read, unshared(exact).children);
    case "text":
      return code.operand(unshared(exact).children[0]);
    case "length":
      return js`${code.use(isArrayAt)}(${slotOf(site)}) ? ${listedItems(site, "elements", () => []).size()} : null`;
    case "keys": {
      const keys = listedItems(site, "entries", (item) => [textOperand({ scan, frame: item, place: root.keys() }, 0)]);
      return walkedArray(keys, { isNull: () => js`!${code.use(isObjectAt)}(${slotOf(site)})` }, code);
    }
  }
}

function isWildcard(step: ColonStep | undefined): boolean {
  return typeof step === "object" && "every" in step;
}

/** Spark passes over a key whose value is null, but copies any other null like a word. */
function nullFlag(path: readonly PathStep[]): number {
  return typeof path.at(-1) === "string" ? 0 : TEXT_NULL_AS_WORD;
}

function colonWildcardOperand({ scan, frame, place }: Site, path: readonly ColonStep[]): Operand {
  const { code } = scan;
  function describe(from: Place, rest: readonly ColonStep[]): Code {
    const position = rest.findIndex(isWildcard);
    if (position < 0) return scan.slot(descend(from, rest));
    const at = descend(from, rest.slice(0, position));
    return object([
      ["slot", scan.slot(at)],
      ["list", scan.list(at, "elements")],
      ["flattens", literal(isWildcard(rest[position + 1]))],
      ["each", describe(at.elements(), rest.slice(position + 1))],
    ]);
  }
  const wildcard = scan.constant("wildcard", describe(place, path));
  return spanOperand(returnedSpan(js`${code.use(colonWildcardSpan)}(${frame}, ${wildcard})`, code), code);
}

function wildcardOperand({ scan, frame, place }: Site, path: readonly PathStep[]): Operand {
  const { code } = scan;
  // These follow the exact evaluator's `PathWalk`, whose choices depend on the path alone.
  function describe(from: Place, rest: readonly PathStep[], style: "raw" | "quoted" | "flattened", flags: number): Code {
    const position = rest.findIndex(isWildcard);
    const at = descend(from, position < 0 ? rest : rest.slice(0, position));
    const slot = ["slot", scan.slot(at)] as const;
    if (position < 0) return object([slot, ["flags", literal(flags)], ["isFlattened", literal(style === "flattened")]]);
    const isDouble = isWildcard(rest[position + 1]);
    const styleHere = typeof rest[position - 1] === "number" ? "quoted" : style;
    const isAlwaysArray = isDouble || styleHere === "quoted";
    const styleBelow = isDouble ? "flattened" : styleHere === "raw" ? "quoted" : styleHere;
    // Where it may drop the brackets, Spark gathers the matches as Java characters, in which nothing is escaped.
    const each = describe(
      at.elements(),
      rest.slice(position + (isDouble ? 2 : 1)),
      styleBelow,
      isAlwaysArray ? flags : flags | TEXT_KEEP_ASTRAL,
    );
    return object([slot, ["list", scan.list(at, "elements")], ["isAlwaysArray", literal(isAlwaysArray)], ["each", each]]);
  }
  const wildcard = scan.constant("wildcard", describe(place, path, "raw", nullFlag(path)));
  return spanOperand(returnedSpan(js`${code.use(wildcardSpan)}(${frame}, ${wildcard})`, code), code);
}

function emitVaryingPath({ scan, frame, place }: Site, { evaluator }: VaryingRead, [json, path]: readonly Expression[]): Emitted {
  const { code } = scan;
  const cells = object([
    ["entries", scan.list(place, "entries")],
    ["key", scan.slot(place.keys())],
    ["value", scan.slot(place.values())],
    ["elements", scan.list(place, "elements")],
    ["element", scan.slot(place.elements())],
  ]);
  const reader = scan.constant("atVaryingPath", js`${code.use(varyingPathReader)}(${cells})`);
  return emitUnlessNull([path], code, ([text]) => {
    const found = code.define("found", js`${reader}(${frame}, ${text})`);
    const exactly = (): Emitted => emitUnlessNull([json], code, ([whole]) => js`${code.constant(evaluator)}(${whole}, ${text})`);
    return choose(js`${found} === undefined`, code, exactly, () => found);
  });
}
