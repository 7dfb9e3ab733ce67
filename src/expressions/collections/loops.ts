/** Runs a lambda over an array or a map. In generated code it is a loop with the lambda's body inside it. */

import { type Code, js, statements } from "../../../codegen/index.js";
import type { Emitter } from "../../ir/emitter.js";
import { type Expression, node } from "../../ir/expression.js";
import { canFail } from "../../ir/failure.js";
import { itemsOf, plainOperand, settled } from "../../ir/forms.js";
import type { Lambda } from "../../ir/function.js";
import { type Emitted, type Item, type Items, isOperand, type Operand } from "../../ir/operand.js";
import { mappedArray, walkedArray } from "../../ir/walks.js";
import { type DataType, IntegerType } from "../../types/data-type.js";
import type { MapValue, Value } from "../../types/value.js";
import { itemsWhere, walkedMap } from "./walks.js";

/** What a loop makes of the lambda's results, on both backends. The lambda takes an element and its index, or a key and its value. */
interface Loop<Whole> {
  interpret(whole: Whole, lambda: (first: Value, second: Value) => Value): Value;
  /** `outcomeOf` emits the lambda's body for one item. */
  emit(whole: Operand, type: DataType, outcomeOf: (item: Item, position: Code) => Operand, code: Emitter): Emitted;
}

export const TRANSFORM: Loop<Value[]> = {
  interpret: (elements, lambda) => elements.map(lambda),
  emit: (array, type, outcomeOf, code) => mappedArray(array, type, code, outcomeOf, true),
};

export const TRANSFORM_VALUES: Loop<MapValue> = {
  interpret: ({ keys, values }, lambda) => ({ keys, values: keys.map((key, index) => lambda(key, values[index])) }),
  emit(map, type, outcomeOf, code) {
    const { size, isSized, each } = itemsOf(map, type, code);
    const changed: Items["each"] = (visit) => each((entry, position) => visit([entry[0], outcomeOf(entry, position)], position));
    return walkedMap({ size, isSized, each: changed }, { isNull: map.isNull, isLazy: true }, code);
  },
};

const emitFilter: Loop<never>["emit"] = (whole, type, outcomeOf, code) => {
  const isKept = (item: Item, position: Code): Code => js`${code.materialise(outcomeOf(item, position))} === true`;
  const kept = itemsWhere(itemsOf(whole, type, code), code, isKept);
  return (type.kind === "map" ? walkedMap : walkedArray)(kept, { isNull: whole.isNull, isLazy: true }, code);
};

export const FILTER: Loop<Value[]> = {
  interpret: (elements, lambda) => elements.filter(lambda),
  emit: emitFilter,
};

export const FILTER_ENTRIES: Loop<MapValue> = {
  interpret({ keys, values }, lambda) {
    const outcomes = keys.map((key, index) => lambda(key, values[index]));
    const isKept = (_: Value, index: number): Value => outcomes[index];
    return { keys: keys.filter(isKept), values: values.filter(isKept) };
  },
  emit: emitFilter,
};

export const EXISTS: Loop<Value[]> = {
  interpret(elements, lambda) {
    let result: false | null = false;
    for (const [index, element] of elements.entries()) {
      const outcome = lambda(element, index);
      if (outcome) return true;
      if (outcome === null) result = null;
    }
    return result;
  },
  emit(array, type, outcomeOf, code) {
    const isNull = array.isNull();
    const result = code.declare("exists", isNull ? js`${isNull} ? null : false` : js`false`);
    itemsOf(array, type, code).each((item, position) => {
      const outcome = code.materialise(outcomeOf(item, position));
      code.add(statements`if (${outcome} !== false) ${result} = ${outcome}; if (${outcome}) break;`);
    });
    return result;
  },
};

export function loopNode<Whole>(
  name: string,
  dataType: DataType,
  whole: Expression,
  { parameters, body }: Lambda,
  loop: Loop<Whole>,
): Expression {
  return node(dataType, [whole, body], {
    name,
    binds: parameters,
    neverFails: true,
    interpret([evaluateWhole, evaluateBody], interpreter) {
      const [setFirst, setSecond] = parameters.map((parameter) => interpreter.setter(parameter));
      const lambda = (first: Value, second: Value): Value => {
        setFirst(first);
        setSecond?.(second);
        return evaluateBody();
      };
      return () => {
        const given = evaluateWhole();
        return given && loop.interpret(given as Whole, lambda);
      };
    },
    emit([wholeChild, bodyChild], code) {
      const outcomeOf = ([first, second]: Item, position: Code): Operand => {
        code.bind(parameters[0], first);
        if (parameters[1]) code.bind(parameters[1], second ?? plainOperand(position, IntegerType(), code, { nullable: false }));
        return code.operand(bodyChild);
      };
      const result = loop.emit(code.operand(wholeChild), wholeChild.dataType, outcomeOf, code);
      // A loop may be put off, and fused with the one that reads its result, only if nothing can tell.
      return isOperand(result) && (canFail(bodyChild) || code.forms === "values") ? settled(result, dataType, code) : result;
    },
  });
}
