/** Arrays and maps that are made from another as it is walked, so that no item is decoded before it is needed. */

import { type Code, js, literal, negated, statements } from "../../../codegen/index.js";
import type { Emitter } from "../../ir/emitter.js";
import { readScalar, unlessAnyNull } from "../../ir/null-guard.js";
import type { Emitted, Item, Items, Operand } from "../../ir/operand.js";
import { mappedArray, uncountedItems, walkedArray } from "../../ir/walks.js";
import type { ArrayType, MapType } from "../../types/data-type.js";
import { structOperand } from "../constructors/struct.js";
import { emitEquality } from "../logic/comparison.js";

/** Gives nothing for a JavaScript array or map, which the runtime's function handles as well. */
export type Walk = (operands: readonly Operand[], code: Emitter) => Emitted | undefined;

export function isWalked(operand: Operand): operand is Operand & { readonly items: Items } {
  return !operand.isPlain && operand.items !== undefined;
}

/** A map with these entries. It is null where `isNull` says, and must then have none. */
export function walkedMap(items: Items, { isNull, isLazy }: Pick<Operand, "isNull" | "isLazy">, code: Emitter): Operand {
  function value(): Code {
    const lists = ["keys", "values"].map((prefix) => code.define(prefix, js`[]`));
    items.each((entry) => {
      for (const [which, list] of lists.entries()) code.add(js`${list}.push(${code.materialise(entry[which])})`);
    });
    const [map, test] = [js`{ keys: ${lists[0]}, values: ${lists[1]} }`, isNull()];
    return test ? js`${test} ? null : ${map}` : map;
  }
  return { isNull, isLazy, items, value };
}

/** The items that pass the test. It may add statements, and `break` among them. */
export function itemsWhere(items: Items, code: Emitter, test: (item: Item, position: Code) => Code): Items {
  return uncountedItems(
    (give) =>
      items.each((item, position) => {
        code.add(statements`if (${negated(test(item, position))}) continue;`);
        give(item);
      }),
    code,
  );
}

function elementsWhere(array: Operand, code: Emitter, test: (element: Operand, position: Code) => Code): Operand | undefined {
  if (!isWalked(array)) return undefined;
  return walkedArray(
    itemsWhere(array.items, code, ([element], position) => test(element, position)),
    array,
    code,
  );
}

export const compactByWalk: Walk = ([array], code) =>
  elementsWhere(array, code, (element) => negated(element.isNull() ?? js`false`));

export function removeByWalk({ elementType }: ArrayType): Walk {
  return ([array, unwanted], code) =>
    elementsWhere(array, code, (given) => {
      const isEqual = unlessAnyNull([readScalar(given, elementType, code)], code, ([element]) =>
        emitEquality(element, unwanted, elementType, code),
      );
      return js`${isEqual as Code} !== true`;
    });
}

/** For constants that count from the start. */
export const sliceByWalk: Walk = ([array, { constant: start }, { constant: length }], code) => {
  if (typeof start !== "number" || typeof length !== "number" || start < 1 || length < 0) return undefined;
  return elementsWhere(array, code, (_, position) => {
    code.add(statements`if (${position} === ${literal(start - 1 + length)}) break;`);
    return js`${position} >= ${literal(start - 1)}`;
  });
};

export function entriesByWalk(type: MapType): Walk {
  return ([map], code) => (isWalked(map) ? mappedArray(map, type, code, (entry) => structOperand(entry, code)) : undefined);
}
