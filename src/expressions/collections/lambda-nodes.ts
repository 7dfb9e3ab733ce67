/** The nodes whose lambdas fold, sort, or run down several arrays at once. */
import { type Code, js, literal, statements } from "../../../codegen/index.js";
import type { ValueFunction } from "../../ir/apply.js";
import { type Evaluator, type Expression, type Interpreter, node, type Variable } from "../../ir/expression.js";
import { compactOf, compactOperand, itemsOf, plainOperand } from "../../ir/forms.js";
import type { Lambda } from "../../ir/function.js";
import { constantOf } from "../../ir/instance.js";
import { emitUnlessNull, whenPresent } from "../../ir/null-guard.js";
import type { Operand } from "../../ir/operand.js";
import { sortElementsBy } from "../../runtime/functions/index.js";
import type { DataType } from "../../types/data-type.js";
import { isHeldAsBigInt } from "../../types/kinds.js";
import type { Value } from "../../types/value.js";

function callable(parameters: readonly Variable[], body: Evaluator, interpreter: Interpreter): (...values: Value[]) => Value {
  const setters = parameters.map((parameter) => interpreter.setter(parameter));
  return (...values) => {
    for (const [index, set] of setters.entries()) set(values[index]);
    return body();
  };
}

/** Makes the result from the lambda's results, the columns and then the constants. Without one, the results are the result. */
export type Finish = readonly [run: ValueFunction, ...constants: unknown[]];

/** Runs a lambda down columns of one length, with a parameter for each column. */
export function downColumns(name: string, dataType: DataType, columns: Expression, lambda: Lambda, finish?: Finish): Expression {
  const { parameters, body } = lambda;
  const [run, ...constants] = finish ?? [];
  return node(dataType, [columns, body], {
    name,
    binds: parameters,
    interpret([evaluateColumns, evaluateBody], interpreter) {
      const apply = callable(parameters, evaluateBody, interpreter);
      return () => {
        const given = evaluateColumns() as Value[][] | null;
        if (given === null) return null;
        const results = given[0].map((_, index) => apply(...given.map((column) => column[index])));
        return run ? run(...([results, given, ...constants.map(constantOf)] as never[])) : results;
      };
    },
    emit: ([columnsChild, bodyChild], code) =>
      emitUnlessNull([columnsChild], code, ([given]) => {
        const results = code.define("results", js`[]`);
        const index = code.fresh("index");
        const items = parameters.map(() => code.fresh("item"));
        const reads = items.map((item, place) => statements`const ${item} = ${given}[${literal(place)}][${index}];`);
        const turn = code.block(
          () => {
            for (const read of reads) code.add(read);
            code.add(js`${results}.push(${code.value(bodyChild)})`);
          },
          parameters.map((parameter, place) => [parameter, items[place]]),
        );
        code.add(statements`for (let ${index} = 0; ${index} < ${given}[0].length; ${index}++) { ${turn}; }`);
        return run ? js`${code.use(run)}(${[results, given, ...constants.map((constant) => code.constant(constant))]})` : results;
      }),
  });
}

/** `merge` takes the total so far and an element, and `finish` the last total. */
export function fold(array: Expression, initial: Expression, merge: Lambda, finish: Lambda): Expression {
  return node(finish.body.dataType, [array, initial, merge.body, finish.body], {
    name: "aggregate",
    neverFails: true,
    binds: [...merge.parameters, ...finish.parameters],
    interpret([evaluateArray, evaluateInitial, evaluateMerge, evaluateFinish], interpreter) {
      const next = callable(merge.parameters, evaluateMerge, interpreter);
      const last = callable(finish.parameters, evaluateFinish, interpreter);
      return () => {
        const elements = evaluateArray() as Value[] | null;
        return elements && last(elements.reduce((total, element) => next(total, element), evaluateInitial()));
      };
    },
    emit: ([arrayChild, initialChild, mergeChild, finishChild], code) =>
      whenPresent([arrayChild], code, ([elements]) => {
        const type = initialChild.dataType;
        const isCompact = code.forms !== "values" && isHeldAsBigInt(type);
        const held = (child: Expression): Code => (isCompact ? compactOf(code.operand(child), code) : code.value(child));
        const name = code.declare("total", held(initialChild));
        const total = (): Operand => (isCompact ? compactOperand(name) : plainOperand(name, type, code));
        itemsOf(elements, arrayChild.dataType, code).each(([element]) => {
          code.bind(merge.parameters[0], total());
          code.bind(merge.parameters[1], element);
          code.add(js`${name} = ${held(mergeChild)}`);
        });
        code.bind(finish.parameters[0], total());
        return code.operand(finishChild);
      }),
  });
}

export function sortedBy(array: Expression, { parameters, body }: Lambda): Expression {
  return node(array.dataType, [array, body], {
    name: "array_sort",
    binds: parameters,
    interpret([evaluateArray, evaluateBody], interpreter) {
      const compare = callable(parameters, evaluateBody, interpreter);
      return () => {
        const elements = evaluateArray() as Value[] | null;
        return elements && sortElementsBy(elements, compare);
      };
    },
    emit: ([arrayChild, bodyChild], code) =>
      emitUnlessNull([arrayChild], code, ([elements]) => {
        const [left, right] = [code.fresh("left"), code.fresh("right")];
        const compare = code.block(
          () => code.add(statements`return ${code.value(bodyChild)};`),
          [
            [parameters[0], left],
            [parameters[1], right],
          ],
        );
        return js`${code.use(sortElementsBy)}(${elements}, (${left}, ${right}) => { ${compare}; })`;
      }),
  });
}
