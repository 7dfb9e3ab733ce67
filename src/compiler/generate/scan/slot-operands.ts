/** The operands that every kind of read is made of: the text at a place, and the items under one. */

import { type Code, js, literal, statements } from "../../../../codegen/index.js";
import type { Emitter } from "../../../ir/emitter.js";
import { returnedSpan } from "../../../ir/forms.js";
import type { Copy, Item, Items, Operand } from "../../../ir/operand.js";
import { TEXT_ALL_DIGITS, TEXT_AS_DOUBLE, TEXT_AS_WRITTEN, TEXT_BARE, TEXT_NULL_AS_WORD } from "../../../kernel/layout.js";
import { scannedColumns } from "../../../runtime/scan/scanned-columns.js";
import { firstItem, isFound, isNullAt, itemCount, nextItem, spanAt, stringAt } from "../../../runtime/scan/slots.js";
import type { ListKind } from "../../../runtime/scan/trie.js";
import type { ColonStep } from "../../../types/json.js";
import type { Place } from "../../physical/place.js";
import type { ScanBuilder } from "./scan-builder.js";

/** A place in one frame: a row's, an element's or an entry's. */
export interface Site {
  readonly scan: ScanBuilder;
  readonly frame: Code;
  readonly place: Place;
}

export function slotOf({ scan, frame, place }: Site): Code {
  return js`${frame} + ${scan.slot(place)}`;
}

/** The steps have no wildcard. */
export function descend(from: Place, steps: readonly ColonStep[]): Place {
  const below = (place: Place, step: ColonStep): Place =>
    typeof step === "object" && "anyCase" in step ? place.anyCase(step.anyCase) : place.child(step as string | number);
  return steps.reduce(below, from);
}

/** A struct that is never null. */
export function structOf(fields: readonly Operand[], code: Emitter): Operand {
  return {
    isNull: () => undefined,
    field: (ordinal) => fields[ordinal],
    value: () => js`[${fields.map((field) => code.materialise(field))}]`,
  };
}

/** `members` describe a `ScannedValue` beyond its slot. */
export function copyOf({ scan, frame, place }: Site, members: () => (readonly [string, Code])[], holdsStruct = false): Copy {
  return {
    frame,
    holdsStruct,
    describe: () => [["slot", scan.slot(place)], ...members()],
    declare: (columns) => scan.constant("columns", js`${scan.code.use(scannedColumns)}(${columns})`),
  };
}

const FLAG_NAMES: Readonly<Record<number, string>> = {
  [TEXT_NULL_AS_WORD]: "nullAsWord",
  [TEXT_ALL_DIGITS]: "allDigits",
  [TEXT_AS_WRITTEN]: "asWritten",
  [TEXT_BARE]: "unquoted",
  [TEXT_AS_DOUBLE]: "asDouble",
};

function flagsName(flags: number, { code }: ScanBuilder): Code {
  return code.scope.hoist(FLAG_NAMES[flags] ?? "flags", `flags ${flags}`, () => literal(flags));
}

export function flagMembers(flags: number, scan: ScanBuilder): (readonly [string, Code])[] {
  return flags === 0 ? [] : [["flags", flagsName(flags, scan)]];
}

/** Spark's text for the value at a place, or if that is absent, at `otherwise`. `flags` are the kernel's `TEXT_` flags. */
export function textOperand(site: Site, flags: number, otherwise?: Place): Operand {
  const { scan, frame, place } = site;
  const { code } = scan;
  const cell = (of: (place: Place) => Code): Code =>
    otherwise
      ? js`${code.use(isFound)}(${slotOf(site)}) ? ${frame} + ${of(place)} : ${frame} + ${of(otherwise)}`
      : js`${frame} + ${of(place)}`;
  const slot = (): Code => cell((at) => scan.slot(at));
  const read = (reader: typeof spanAt | typeof stringAt): Code =>
    js`${code.use(reader)}(${flags === 0 ? [slot()] : [slot(), flagsName(flags, scan)]})`;
  return {
    isDetached: true,
    isNull: () =>
      (flags & TEXT_NULL_AS_WORD) === 0 ? js`${code.use(isNullAt)}(${slot()})` : js`!${code.use(isFound)}(${slot()})`,
    value: () => (code.mayGather ? js`${scan.name}.gathered(${cell((at) => scan.gathered(at, flags))})` : read(stringAt)),
    span: () => returnedSpan(read(spanAt), code),
    copy: copyOf(site, () => [...(otherwise ? [["otherSlot", scan.slot(otherwise)] as const] : []), ...flagMembers(flags, scan)]),
  };
}

/** The elements or entries under a place. `itemIn` gives the operands in one item's frame. */
export function listedItems({ scan, frame, place }: Site, of: ListKind, itemIn: (frame: Code) => Item): Items {
  const { code } = scan;
  const list = (): Code => js`${frame} + ${scan.list(place, of)}`;
  const empty = js`${scan.name}.emptyFrame`;
  function walk(isOuter: boolean, visit: (item: Code, position: Code) => void): void {
    const [item, position] = [code.fresh("item"), code.fresh("position")];
    const first = js`${code.use(firstItem)}(${list()})`;
    code.loop(
      () => visit(item, position),
      (body) => statements`for (let ${item} = ${isOuter ? js`${first} || ${empty}` : first}, ${position} = 0; ${item} !== 0;
        ${item} = ${code.use(nextItem)}(${item}), ${position}++) { ${body}; }`,
    );
  }
  return {
    isSized: true,
    size: () => js`${code.use(itemCount)}(${list()})`,
    each: (visit) => walk(false, (item, position) => visit(itemIn(item), position)),
    eachOrOnce: (visit) => walk(true, (item, position) => visit(itemIn(item), position)),
    find(test) {
      const found = code.declare("found", empty);
      walk(false, (item, position) => code.add(statements`if (${test(itemIn(item), position)}) { ${found} = ${item}; break; }`));
      return itemIn(found);
    },
  };
}
