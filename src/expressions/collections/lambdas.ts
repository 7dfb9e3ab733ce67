/** Functions that run a lambda over an array. In generated code each is a loop with the lambda's body inside it. */
import { type Code, js, statements } from "../../../codegen/index.js";
import { unexpectedInputType } from "../../errors/arguments.js";
import { emitUnlessNull } from "../../ir/apply.js";
import { type Expression, node } from "../../ir/expression.js";
import type { Call, FunctionDefinition, Lambda } from "../../ir/function.js";
import { ArrayType, BooleanType, type DataType, IntegerType } from "../../types/data-type.js";
import type { Value } from "../../types/value.js";
import { expectType } from "../casts/coercion.js";

/** What a loop makes of the lambda's results, on both backends. */
interface Loop {
  interpret(elements: readonly Value[], lambda: (element: Value, index: number) => Value): Value;
  /** What `result` holds before the first turn. */
  readonly initial: () => Code;
  /** The end of one turn, in which the lambda gave `outcome`. */
  emitTurn(result: Code, outcome: Code, element: Code): Code;
}

const TRANSFORM: Loop = {
  interpret: (elements, lambda) => elements.map(lambda),
  initial: () => js`[]`,
  emitTurn: (result, outcome) => statements`${result}.push(${outcome});`,
};

const FILTER: Loop = {
  interpret: (elements, lambda) => elements.filter(lambda),
  initial: () => js`[]`,
  emitTurn: (result, outcome, element) => statements`if (${outcome}) ${result}.push(${element});`,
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
  initial: () => js`false`,
  emitTurn: (result, outcome) => statements`if (${outcome} !== false) ${result} = ${outcome}; if (${outcome}) break;`,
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
    emit: ([arrayChild, bodyChild], code) =>
      emitUnlessNull([arrayChild], code, ([elements]) => {
        const result = code.declare(name, loop.initial());
        const [element, index] = [code.fresh("element"), code.fresh("index")];
        const turn = code.block(
          () => code.add(loop.emitTurn(result, code.value(bodyChild), element)),
          parameters.map((parameter, position) => [parameter, position === 0 ? element : index]),
        );
        code.add(statements`for (let ${index} = 0; ${index} < ${elements}.length; ${index}++) {
          const ${element} = ${elements}[${index}];
          ${turn};
        }`);
        return result;
      }),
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
