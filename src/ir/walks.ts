/** Arrays that exist only as a loop in generated code, until something asks for their value. */

import { type Code, js, literal, object, sequence, statements } from "../../codegen/index.js";
import type { DataType } from "../types/data-type.js";
import type { Emitter } from "./emitter.js";
import { itemsOf, plainOperand } from "./forms.js";
import { merge } from "./merge.js";
import { type Copy, type Emitted, type Item, type Items, isOperand, type Operand } from "./operand.js";

/** A list of `ScannedColumn`s, each given as all that precedes the value, and the value. */
export function describeCopies(columns: readonly (readonly [key: string, copy: Copy])[]): Code {
  return js`[${columns.map(([key, copy]) => object([["key", literal(key)], ...copy.describe()]))}]`;
}

/** An array with these items. It is null where `isNull` says, and must then have none. */
export function walkedArray(items: Items, known: Pick<Operand, "isNull" | "isLazy">, code: Emitter): Operand {
  const value = (): Code => {
    const array = collected(items, code, ([element]) => code.materialise(element));
    const test = known.isNull();
    return test ? js`${test} ? null : ${array}` : array;
  };
  return { isNull: known.isNull, isLazy: known.isLazy, items, value };
}

/** A JavaScript array with one value for each item. */
export function collected(items: Items, code: Emitter, valueAt: (item: Item, position: Code) => Code): Code {
  // Pushing onto an empty array makes room for seventeen, which is most of the garbage where arrays are short.
  const array = code.define("array", items.isSized ? js`new Array(${items.size()})` : js`[]`);
  items.each((item, position) => {
    const value = valueAt(item, position);
    code.add(items.isSized ? js`${array}[${position}] = ${value}` : js`${array}.push(${value})`);
  });
  return array;
}

/** An array with one element for each item of an array or a map. `isLazy` says that `change` runs a lambda. */
export function mappedArray(
  source: Operand,
  type: DataType,
  code: Emitter,
  change: (item: Item, position: Code) => Operand,
  isLazy = false,
): Operand {
  const items = itemsOf(source, type, code);
  const each: Items["each"] = (visit) => items.each((item, position) => visit([change(item, position)], position));
  return walkedArray(
    { size: items.size, isSized: items.isSized, each },
    { isNull: source.isNull, isLazy: isLazy || source.isLazy },
    code,
  );
}

/** Items that are counted by walking them. `walk` adds a loop, and calls `give` in it for each item. */
export function uncountedItems(walk: (give: (item: Item) => void) => void, code: Emitter): Items {
  return {
    size() {
      const count = code.declare("count", js`0`);
      walk(() => code.add(js`${count}++`));
      return count;
    },
    each(visit) {
      const count = code.declare("count", js`0`);
      walk((item) => visit(item, code.define("position", js`${count}++`)));
    },
  };
}

/** Part `which` of the first item that passes the test, or null. */
export function findItem(
  items: Items,
  which: number,
  type: DataType,
  code: Emitter,
  test: (item: Item, position: Code) => Code,
): Operand {
  if (items.find) return items.find(test)[which];
  // The names for the result are declared before the loop, but only its body can say which are needed.
  let found: Emitted = js`null`;
  const before = code.branch(() => js`null`);
  const loop = code.block(() =>
    items.each((item, position) => {
      const condition = test(item, position);
      const branch = code.branch(() => item[which]);
      before.extend(() => {
        found = merge([branch], code);
      });
      code.add(statements`if (${condition}) { ${branch.statements()}; break; }`);
    }),
  );
  code.add(sequence([before.statements(), loop]));
  return isOperand(found) ? found : plainOperand(found, type, code);
}
