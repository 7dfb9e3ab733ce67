/** Look-ups in an array or a map that exists only as a walk, so that no other item is decoded. */

import { type Code, js, literal, statements } from "../../../codegen/index.js";
import type { Emitter } from "../../ir/emitter.js";
import { compactOf, compactOperand, presentOf } from "../../ir/forms.js";
import { readScalar } from "../../ir/null-guard.js";
import type { Items, Operand } from "../../ir/operand.js";
import { findItem } from "../../ir/walks.js";
import { failOutside } from "../../runtime/functions/collections.js";
import type { ArrayType, MapType } from "../../types/data-type.js";
import { isHeldAsBigInt } from "../../types/kinds.js";
import { emitEquality, emitRelation, isPrimitive } from "../logic/comparison.js";
import { isWalked, type Walk } from "./walks.js";

/** An element by a constant index, where the first is `base`. With a base of 1, the last is -1. */
export function elementByWalk(type: ArrayType, base: 0 | 1, failsOutside: boolean): Walk {
  return ([array, { constant: index }], code) => {
    if (!isWalked(array) || typeof index !== "number" || (base === 0 ? index < 0 : index === 0)) return undefined;
    const { items } = array;
    const size = index < 0 ? code.name("size", items.size()) : undefined;
    const wanted = size ? js`${size} - ${literal(-index)}` : literal(index - base);
    const isSettled = failsOutside ? code.declare("isSettled", array.isNull() ?? js`false`) : undefined;
    const element = findItem(items, 0, type.elementType, code, (_, position) => {
      const test = js`${position} === ${wanted}`;
      return isSettled ? js`${isSettled} = ${test}` : test;
    });
    if (isSettled) {
      const fail = code.block(() =>
        code.add(js`${code.use(failOutside)}(${literal(index)}, ${size ?? items.size()}, ${literal(base)})`),
      );
      code.add(statements`if (!${isSettled}) { ${fail}; }`);
    }
    return element;
  };
}

/** Adds a loop over the elements that are not null. */
function eachPresent(
  items: Items,
  type: ArrayType,
  code: Emitter,
  visit: (element: Operand, position: Code) => void,
  atNull = statements``,
): void {
  items.each(([given], position) => {
    const element = readScalar(given, type.elementType, code);
    const isNull = element.isNull();
    if (isNull) code.add(statements`if (${isNull}) { ${atNull}; continue; }`);
    visit(presentOf(element), position);
  });
}

export function valueByWalk(type: MapType): Walk {
  return ([map, sought], code) => {
    if (!isWalked(map)) return undefined;
    return findItem(map.items, 1, type.valueType, code, ([key]) => emitEquality(presentOf(key), sought, type.keyType, code));
  };
}

export function containsByWalk(type: ArrayType): Walk {
  return ([array, sought], code) => {
    if (!isWalked(array)) return undefined;
    const isAbsent = array.isNull();
    const found = code.declare("found", isAbsent ? js`${isAbsent} ? null : false` : js`false`);
    const test = (element: Operand): void =>
      code.add(statements`if (${emitEquality(element, sought, type.elementType, code)}) { ${found} = true; break; }`);
    eachPresent(array.items, type, code, test, js`${found} = null`);
    return found;
  };
}

export function positionByWalk(type: ArrayType): Walk {
  return ([array, sought], code) => {
    if (!isWalked(array)) return undefined;
    const found = code.declare("found", js`0`);
    eachPresent(array.items, type, code, (element, position) =>
      code.add(statements`if (${emitEquality(element, sought, type.elementType, code)}) { ${found} = ${position} + 1; break; }`),
    );
    return compactOperand(found, false);
  };
}

/** The first element that no other `beats`. Only for numbers and times, since a span does not outlive its turn of the loop. */
export function extremeByWalk(type: ArrayType, beats: "<" | ">"): Walk {
  const { elementType } = type;
  return ([array], code) => {
    if (!isWalked(array) || !isPrimitive(elementType) || elementType.kind === "string") return undefined;
    const isCompact = isHeldAsBigInt(elementType);
    const best = code.declare("best", js`null`);
    eachPresent(array.items, type, code, (element) => {
      const value = isCompact ? compactOf(element, code) : code.materialise(element);
      code.add(statements`if (${best} === null || ${emitRelation(beats, elementType, value, best, code)}) ${best} = ${value};`);
    });
    return isCompact ? compactOperand(best) : best;
  };
}
