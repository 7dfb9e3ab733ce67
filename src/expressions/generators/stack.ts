import { nonFoldableInput, unexpectedInputType } from "../../errors/arguments.js";
import { invalidStackHeight, stackTypesDiffer } from "../../errors/miscellany.js";
import type { Expression } from "../../ir/expression.js";
import type { Call, GeneratorFunction } from "../../ir/function.js";
import { constantValue } from "../../ir/interpret.js";
import { literal } from "../../ir/leaves.js";
import { isFoldable } from "../../ir/variables.js";
import { checkCount } from "../../runtime/functions/limits.js";
import { catalogString, type DataType, IntegerType, NullType } from "../../types/data-type.js";
import { convert } from "../casts/cast.js";
import { structOf } from "../constructors/struct.js";
import { inline } from "./explode.js";

function heightOf(given: Expression, call: Call): number {
  if (given.dataType.kind !== "int") throw unexpectedInputType(call.name, 1, "an INT", given.dataType);
  if (!isFoldable(given)) throw nonFoldableInput(call.name, "number of rows");
  const height = constantValue(given) as number | null;
  if (height === null || height < 1) throw invalidStackHeight(height);
  checkCount(call.name, height);
  return height;
}

/** Only an untyped NULL is cast. */
function columnTypes(values: readonly Expression[], width: number): DataType[] {
  const types: DataType[] = Array.from({ length: width }, NullType);
  for (const [index, { dataType }] of values.entries()) {
    const column = index % width;
    if (types[column].kind === "void") types[column] = dataType;
    else if (dataType.kind !== "void" && catalogString(dataType) !== catalogString(types[column]))
      throw stackTypesDiffer(column, types[column], dataType);
  }
  return types;
}

export const stack: GeneratorFunction = {
  name: "stack",
  usage: "stack(rows, value, …)",
  summary: "Deals the values into that many rows, as `col0`, `col1` and so on. NULLs fill what is left.",
  arity: [2, Number.POSITIVE_INFINITY],
  examples: [["stack(2, 'a', 1, 'b')", '[{"col0":"a","col1":1},{"col0":"b","col1":null}]']],
  generate([count, ...values], call) {
    const height = heightOf(count, call);
    const width = Math.ceil(values.length / height);
    const types = columnTypes(values, width);
    const names = types.map((_, column) => `col${column}`);
    const cell = (index: number): Expression => convert(values[index] ?? literal(null, NullType()), types[index % width], call);
    const rows = Array.from({ length: Math.ceil(values.length / width) }, (_, row) =>
      structOf(
        names,
        names.map((_, column) => cell(row * width + column)),
      ),
    );
    const filled = call.invoke("array", rows);
    if (rows.length === height) return inline.generate([filled], call);
    const empty = call.invoke("array_repeat", [literal(null, rows[0].dataType), literal(height - rows.length, IntegerType())]);
    return inline.generate([call.invoke("concat", [filled, empty])], call);
  },
};
