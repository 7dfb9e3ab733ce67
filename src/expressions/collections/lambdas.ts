/** Functions that run a lambda over an array. In generated code each is a loop with the lambda's body inside it. */

import { type Code, js, statements } from "../../../codegen/index.js";
import { unexpectedInputType } from "../../errors/arguments.js";
import type { Emitter } from "../../ir/emitter.js";
import { type Expression, node } from "../../ir/expression.js";
import { canFail } from "../../ir/failure.js";
import { itemsOf, plainOperand, settled } from "../../ir/forms.js";
import type { Call, FunctionDefinition, Lambda } from "../../ir/function.js";
import { type Emitted, type Item, isOperand, type Operand } from "../../ir/operand.js";
import { mappedArray, uncountedItems, walkedArray } from "../../ir/walks.js";
import { ArrayType, BooleanType, type DataType, IntegerType } from "../../types/data-type.js";
import type { Value } from "../../types/value.js";
import { expectType } from "../casts/coercion.js";

/** What a loop makes of the lambda's results, on both backends. */
interface Loop {
  interpret(elements: readonly Value[], lambda: (element: Value, index: number) => Value): Value;
  /** `outcomeOf` emits the lambda's body for one element. */
  emit(array: Operand, type: DataType, outcomeOf: (item: Item, position: Code) => Operand, code: Emitter): Emitted;
}

const TRANSFORM: Loop = {
  interpret: (elements, lambda) => elements.map(lambda),
  emit: (array, type, outcomeOf, code) => mappedArray(array, type, code, outcomeOf, true),
};

const FILTER: Loop = {
  interpret: (elements, lambda) => elements.filter(lambda),
  emit(array, type, outcomeOf, code) {
    const items = itemsOf(array, type, code);
    const kept = uncountedItems(
      (give) =>
        items.each((item, position) => {
          code.add(statements`if (${code.materialise(outcomeOf(item, position))} !== true) continue;`);
          give(item);
        }),
      code,
    );
    return walkedArray(kept, { isNull: array.isNull, isLazy: true }, code);
  },
};

const EXISTS: Loop = {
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

function loopNode(name: string, dataType: DataType, array: Expression, { parameters, body }: Lambda, loop: Loop): Expression {
  return node(dataType, [array, body], {
    name,
    binds: parameters,
    interpret([evaluateArray, evaluateBody], interpreter) {
      const [setElement, setIndex] = parameters.map((parameter) => interpreter.setter(parameter));
      const lambda = (element: Value, index: number): Value => {
        setElement(element);
        setIndex?.(index);
        return evaluateBody();
      };
      return () => {
        const elements = evaluateArray() as Value[] | null;
        return elements && loop.interpret(elements, lambda);
      };
    },
    neverFails: true,
    emit([arrayChild, bodyChild], code) {
      const outcomeOf = ([element]: Item, position: Code): Operand => {
        code.bind(parameters[0], element);
        if (parameters[1]) code.bind(parameters[1], plainOperand(position, IntegerType(), code, { nullable: false }));
        return code.operand(bodyChild);
      };
      const result = loop.emit(code.operand(arrayChild), arrayChild.dataType, outcomeOf, code);
      // A loop may be put off, and fused with the one that reads its result, only if nothing can tell.
      return isOperand(result) && (canFail(bodyChild) || code.forms === "values") ? settled(result, dataType, code) : result;
    },
  });
}

/** The lambda takes an element, and then any of `more`. */
function lambdaOver(args: readonly Expression[], call: Call, ...more: DataType[]): Lambda {
  const type = args[0].dataType;
  if (type.kind !== "array") throw unexpectedInputType(call.name, 1, "an ARRAY", type);
  return call.lambda(1, [type.elementType, ...more]);
}

function predicateOver(args: readonly Expression[], call: Call, ...more: DataType[]): Lambda {
  const { parameters, body } = lambdaOver(args, call, ...more);
  return { parameters, body: expectType([args[0], body], 1, ["boolean"], call) };
}

export const lambdaFunctions: readonly FunctionDefinition[] = [
  {
    name: "transform",
    usage: "transform(array, x -> value), transform(array, (x, i) -> value)",
    summary: "The lambda's value for each element. `i` counts from 0.",
    arity: [2, 2],
    lambdas: [1],
    examples: [["transform(array(10, 20), (x, i) -> x + i)", "[10,21]"]],
    resolve(args, call) {
      const lambda = lambdaOver(args, call, IntegerType());
      return loopNode("transform", ArrayType(lambda.body.dataType), args[0], lambda, TRANSFORM);
    },
  },
  {
    name: "filter",
    usage: "filter(array, x -> condition), filter(array, (x, i) -> condition)",
    summary: "The elements for which the condition is true.",
    arity: [2, 2],
    lambdas: [1],
    examples: [["filter(array(1, NULL, 3), x -> x > 1)", "[3]"]],
    resolve: (args, call) => loopNode("filter", args[0].dataType, args[0], predicateOver(args, call, IntegerType()), FILTER),
  },
  {
    name: "exists",
    usage: "exists(array, x -> condition)",
    summary: "Whether the condition is true for some element. It is NULL if it never is, but is NULL for one.",
    arity: [2, 2],
    lambdas: [1],
    examples: [["exists(array(1, 2), x -> x > 1)", "true"]],
    resolve: (args, call) => loopNode("exists", BooleanType(), args[0], predicateOver(args, call), EXISTS),
  },
];
