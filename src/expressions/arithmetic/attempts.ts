/** `try_add` and its kin, which give NULL where the operator fails. */
import { js, statements } from "../../../codegen/index.js";
import { type Expression, node } from "../../ir/expression.js";
import { canFail } from "../../ir/failure.js";
import type { Call, Example, FunctionDefinition } from "../../ir/function.js";
import { nullIfRowFailed } from "../../runtime/numbers/index.js";
import { isNumeric } from "../../types/kinds.js";
import { declare } from "../declare.js";
import { ANY } from "../signature.js";
import { add, divide, type Mode, multiply, remainder, subtract } from "./binary.js";

function nullOnError(attempt: Expression): Expression {
  return node(attempt.dataType, [attempt], {
    name: "try",
    interpret:
      ([evaluate]) =>
      () => {
        try {
          return evaluate();
        } catch (error) {
          return nullIfRowFailed(error);
        }
      },
    emit([child], code) {
      const result = code.declare("result", js`null`);
      const body = code.block(() => code.add(js`${result} = ${code.value(child)}`));
      code.add(statements`try { ${body}; } catch (error) { ${code.use(nullIfRowFailed)}(error); }`);
      return result;
    },
  });
}

type Operator = (args: readonly Expression[], call: Call, mode: Mode) => Expression;

function attempting(name: string, symbol: string, operator: Operator, example: Example): FunctionDefinition {
  return declare({
    name,
    parameters: { a: ANY, b: ANY },
    returns: { typeScript: "Arithmetic<TypeOf<$a> | TypeOf<$b>>" },
    summary: `As \`a ${symbol} b\`, with NULL in place of an error.`,
    examples: [example],
    build(args, call) {
      const result = operator(args, call, "try");
      // Unless both are numbers, Spark also swallows the errors of the arguments themselves.
      return args.every(({ dataType }) => isNumeric(dataType)) || !canFail(result) ? result : nullOnError(result);
    },
  });
}

export const attempts: readonly FunctionDefinition[] = [
  attempting("try_add", "+", add, ["try_add(2147483647, 1)", "null"]),
  attempting("try_subtract", "-", subtract, ["try_subtract(-2147483648, 1)", "null"]),
  attempting("try_multiply", "*", multiply, ["try_multiply(65536, 65536)", "null"]),
  attempting("try_divide", "/", divide, ["try_divide(1, 0)", "null"]),
  attempting("try_mod", "%", remainder, ["try_mod(7, 0)", "null"]),
];
