import type { Example, FunctionDefinition } from "../../ir/function.js";
import * as types from "../../types/data-type.js";
import { cast } from "./cast.js";

function castTo(name: string, type: types.DataType, example: Example): FunctionDefinition {
  return {
    name,
    usage: `${name}(expr)`,
    summary: `The same as \`CAST(expr AS ${name.toUpperCase()})\`.`,
    arity: [1, 1],
    examples: [example],
    resolve: ([value], call) => cast(value, type, call),
  };
}

export const castFunctions: readonly FunctionDefinition[] = [
  castTo("string", types.StringType(), ["string(array(1, NULL))", '"[1, null]"']),
  castTo("boolean", types.BooleanType(), ["boolean('yes')", "true"]),
  castTo("tinyint", types.ByteType(), ["tinyint('7')", "7"]),
  castTo("smallint", types.ShortType(), ["smallint(' 7 ')", "7"]),
  castTo("int", types.IntegerType(), ["int(7.9)", "7"]),
  castTo("bigint", types.LongType(), ["bigint('9007199254740993')", "9007199254740993"]),
  castTo("float", types.FloatType(), ["float('0.1')", "0.1"]),
  castTo("double", types.DoubleType(), ["double('1e7')", "1.0E7"]),
  castTo("decimal", types.DecimalType(), ["decimal('2.5')", "3"]),
  castTo("binary", types.BinaryType(), ["binary('abc')", '"YWJj"']),
  castTo("date", types.DateType(), ["date('2024-2-9')", '"2024-02-09"']),
  castTo("timestamp", types.TimestampType(), ["timestamp('2024-02-09 10:30')", '"2024-02-09T10:30:00.000Z"']),
];
