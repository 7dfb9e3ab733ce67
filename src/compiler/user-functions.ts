/** The caller's own functions. Arguments reach them, and results come back, as the values of rows do. */
import { Captured, type Code, js, statements } from "../../codegen/index.js";
import { functionFailed, wrongFunctionResult } from "../errors/bindings.js";
import { wrongOption } from "../errors/options.js";
import { WrongValue } from "../errors/rows.js";
import { DEFINITIONS } from "../expressions/registry.js";
import { type Expression, node } from "../ir/expression.js";
import type { ScalarFunction } from "../ir/function.js";
import type { Plan } from "../ir/plan.js";
import { useCounts } from "../ir/transform.js";
import { isRow } from "../runtime/values/input.js";
import { typeOf } from "../syntax/dsl/values.js";
import { catalogString, type DataType } from "../types/data-type.js";
import type { Value } from "../types/value.js";
import { inputConverter, outputConverter } from "./interpret/values.js";
import type { Options } from "./options.js";

export interface UserFunction {
  /** The type of its result, as DDL (`"ARRAY<STRING>"`) or a `DataType`. */
  readonly returns: string | DataType;
  /** Called for each row that needs it, with null arguments too. It cannot be async. */
  run(...args: unknown[]): unknown;
}

const NAME = /^[\p{L}_][\p{L}\d_]*$/u;
/** With the operators, the functions that SQL's own syntax stands for, as `||` does for `concat`. */
const SYNTAX = new Set([
  "cast",
  "try_cast",
  "concat",
  "collate",
  "locate",
  "when",
  "array",
  "struct",
  "named_struct",
  "inline",
  "map_from_arrays",
  "negative",
  "positive",
  "trim",
  "ltrim",
  "rtrim",
  "like",
  "ilike",
  "rlike",
  "isnull",
  "isnotnull",
]);
const operators = new WeakSet<Expression["operator"]>();

/** By their names in lower case, since SQL ignores the case of a name. */
export function resolveFunctions(given: Record<string, unknown>, options: Options): Map<string, ScalarFunction> {
  const functions = new Map<string, ScalarFunction>();
  for (const [name, declared] of Object.entries(given)) {
    if (!NAME.test(name) || functions.has(name.toLowerCase()))
      throw wrongOption("functions", name, "names of letters, digits and _ that differ in more than case");
    if (SYNTAX.has(name.toLowerCase()) || DEFINITIONS.get(name.toLowerCase())?.isOperator)
      throw wrongOption("functions", name, "another name, since SQL's own syntax needs this one");
    if (!isUserFunction(declared)) throw wrongOption(`functions.${name}`, declared, "{ returns: a type, run: a function }");
    const returns = typeOf(declared.returns);
    const run = declared.run.bind(declared);
    functions.set(name.toLowerCase(), {
      name,
      usage: `${name}(…)`,
      summary: "The caller's own function.",
      arity: [0, Number.POSITIVE_INFINITY],
      examples: [],
      resolve: (args) => callNode(name, run, returns, args, options),
    });
  }
  return functions;
}

function isUserFunction(value: unknown): value is UserFunction {
  return isRow(value) && typeof value.run === "function" && (typeof value.returns === "string" || isRow(value.returns));
}

function callNode(
  name: string,
  run: UserFunction["run"],
  returns: DataType,
  args: readonly Expression[],
  options: Options,
): Expression {
  const converters = args.map(({ dataType }, index) => outputConverter(dataType, `argument ${index + 1} of ${name}`, options));
  const read = inputConverter(returns, "result", options);
  const failure = (cause: unknown): Error => functionFailed(name, cause);
  function check(result: unknown): Value {
    try {
      return read(result);
    } catch (error) {
      throw error instanceof WrongValue ? wrongFunctionResult(name, catalogString(returns), error) : error;
    }
  }

  const call = node(returns, args, {
    name,
    isVolatile: true,
    interpret: (children) => () => {
      const values = children.map((child, index) => converters[index](child()));
      let result: unknown;
      try {
        result = run(...values);
      } catch (error) {
        throw failure(error);
      }
      return check(result);
    },
    emit(children, code) {
      const captured = (prefix: string, value: unknown): Code => code.use(new Captured(prefix, value));
      const values = children.map((child, index) =>
        code.define("argument", js`${captured("toArgument", converters[index])}(${code.value(child)})`),
      );
      const result = code.declare("result", js`null`);
      code.add(statements`try { ${result} = ${captured("userFunction", run)}(${values}); }
        catch (error) { throw ${captured("failure", failure)}(error); }`);
      return js`${captured("checkResult", check)}(${result})`;
    },
  });
  operators.add(call.operator);
  return call;
}

/** The name of one that the plan calls, if it calls any. */
export function userFunctionIn({ pipelines }: Plan): string | undefined {
  const expressions = pipelines.flatMap((pipeline) => [...useCounts(pipeline).keys()]);
  return expressions.find(({ operator }) => operators.has(operator))?.operator.name;
}
