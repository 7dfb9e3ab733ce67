/** Look-ups in an array or a map that exists only as a walk, so that no other item is decoded. */

import { js, literal, statements } from "../../../codegen/index.js";
import type { Operation } from "../../ir/apply.js";
import { presentOf } from "../../ir/forms.js";
import { readScalar } from "../../ir/null-guard.js";
import { findItem } from "../../ir/walks.js";
import { failOutside } from "../../runtime/functions/collections.js";
import type { ArrayType, MapType } from "../../types/data-type.js";
import { emitEquality } from "../logic/comparison.js";

type OverOperands = NonNullable<Operation["overOperands"]>;

/** An element by its index, where the first is `base`. Only a constant that counts from the start is taken. */
export function elementByWalk(type: ArrayType, base: 0 | 1, failsOutside: boolean): OverOperands {
  return ([array, { constant: index }], code) => {
    if (array.isPlain || !array.items || typeof index !== "number" || index < base) return undefined;
    const { items } = array;
    const isSettled = failsOutside ? code.declare("isSettled", array.isNull() ?? js`false`) : undefined;
    const element = findItem(items, 0, type.elementType, code, (_, position) => {
      const test = js`${position} === ${literal(index - base)}`;
      return isSettled ? js`${isSettled} = ${test}` : test;
    });
    if (isSettled) {
      const fail = code.block(() => code.add(js`${code.use(failOutside)}(${literal(index)}, ${items.size()}, ${literal(base)})`));
      code.add(statements`if (!${isSettled}) { ${fail}; }`);
    }
    return element;
  };
}

export function valueByWalk(type: MapType): OverOperands {
  return ([map, sought], code) => {
    if (map.isPlain || !map.items) return undefined;
    return findItem(map.items, 1, type.valueType, code, ([key]) => emitEquality(presentOf(key), sought, type.keyType, code));
  };
}

export function containsByWalk(type: ArrayType): OverOperands {
  return ([array, sought], code) => {
    if (array.isPlain || !array.items) return undefined;
    const isAbsent = array.isNull();
    const found = code.declare("found", isAbsent ? js`${isAbsent} ? null : false` : js`false`);
    array.items.each(([given]) => {
      const element = readScalar(given, type.elementType, code);
      const isNull = element.isNull();
      if (isNull) code.add(statements`if (${isNull}) { ${found} = null; continue; }`);
      code.add(statements`if (${emitEquality(presentOf(element), sought, type.elementType, code)}) { ${found} = true; break; }`);
    });
    return found;
  };
}
