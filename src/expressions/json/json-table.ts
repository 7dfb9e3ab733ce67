import { js } from "../../../codegen/index.js";
import { castNotAllowed } from "../../errors/casts.js";
import { QueryError, quoted } from "../../errors/query-error.js";
import { invalidJsonTablePath } from "../../errors/variant.js";
import { nullIntolerant } from "../../ir/apply.js";
import { type Expression, node } from "../../ir/expression.js";
import { structField } from "../../ir/field.js";
import type { Call, GeneratorFunction } from "../../ir/function.js";
import { instance } from "../../ir/instance.js";
import { reference } from "../../ir/leaves.js";
import type { Step } from "../../ir/plan.js";
import { shared } from "../../ir/shared.js";
import { type JsonTable, jsonTableEvaluator } from "../../runtime/json/json-table.js";
import { isWildcard, parsePath } from "../../runtime/json/path.js";
import { ArrayType, BooleanType, type DataType, LongType, StringType, StructField, StructType } from "../../types/data-type.js";
import type { VariantStep } from "../../types/variant.js";
import { cast } from "../casts/cast.js";
import { coerce } from "../casts/coercion.js";
import { loopOver } from "../generators/explode.js";

interface TableColumn {
  readonly name: string;
  readonly role: string;
  readonly dataType: DataType;
  readonly path: string;
}

/** Its name is in upper case, which no call's is: only `parseJsonTable` makes its arguments. */
export const jsonTable: GeneratorFunction = {
  name: "JSON_TABLE",
  usage: "JSON_TABLE(json, rowPath COLUMNS (column, …) [ERROR ON ERROR])",
  summary:
    "A table in `FROM`, with a row for each element if `rowPath` ends in `[*]`, and else one. A column is `name type [PATH path]`, " +
    "`name type EXISTS [PATH path]` or `name FOR ORDINALITY`. Malformed JSON gives no rows, unless `ERROR ON ERROR` is there.",
  arity: [7, Number.POSITIVE_INFINITY],
  isOperator: true,
  examples: [
    [
      `SELECT * FROM JSON_TABLE('[{"id":7},{}]', '$[*]' COLUMNS (n FOR ORDINALITY, id INT, has BOOLEAN EXISTS PATH '$.id'))`,
      '[{"n":1,"id":7,"has":true},{"n":2,"id":null,"has":false}]',
    ],
  ],
  generate(args, call) {
    const textAt = (index: number): string => args[index].operator.value as string;
    const columns: TableColumn[] = [];
    for (let at = 3; at < args.length; at += 4) {
      columns.push({ name: textAt(at), role: textAt(at + 1), dataType: args[at + 2].dataType, path: textAt(at + 3) });
    }
    const read = columns.filter(({ role }) => role !== "ordinality");
    const loop = loopOver(rowsOf(coerce(args, 0, StringType(), call), textAt(1), read, args[2].operator.value === true), call);
    const outputs = columns.map((column) => {
      if (column.role === "ordinality") return { name: column.name, expression: countedFromOne(reference(loop.position)) };
      const cell = structField(reference(loop.items[0]), read.indexOf(column));
      return { name: column.name, expression: shared(castCell(cell, column.dataType, call)) };
    });
    const fallible = outputs.filter((_, index) => columns[index].role === "value" && columns[index].dataType.kind !== "string");
    return { steps: [loop, ...(call.ansi ? evaluating(fallible.map(({ expression }) => expression)) : [])], columns: outputs };
  },
};

function rowsOf(json: Expression, rowPath: string, columns: readonly TableColumn[], failOnError: boolean): Expression {
  const explodes = isWildcard(parsePath(rowPath)?.at(-1), "element");
  const table: JsonTable = {
    path: plainSteps(rowPath, "the rows", explodes),
    explodes,
    columns: columns.map(({ name, role, path }) => ({ path: plainSteps(path, quoted(name)), asksExistence: role === "exists" })),
  };
  const cells = columns.map(({ name, role }) => StructField(name, role === "exists" ? BooleanType() : StringType()));
  const evaluator = instance("jsonTable", jsonTableEvaluator, table, failOnError);
  return node(ArrayType(StructType(cells)), [json], {
    name: "JSON_TABLE",
    identity: evaluator,
    jsonRead: { kind: "table", table, failsOnError: failOnError },
    interpret:
      ([text]) =>
      () =>
        evaluator.value(text() as string | null),
    emit: ([text], code) => js`${code.constant(evaluator)}(${code.value(text)})`,
  });
}

function plainSteps(path: string, place: string, dropsLast = false): VariantStep[] {
  const steps = parsePath(path)?.slice(0, dropsLast ? -1 : undefined);
  if (!steps?.every((step) => typeof step !== "object")) throw invalidJsonTablePath(path, place);
  return steps;
}

/** Here Spark has one class for every cast that it does not allow. */
function castCell(cell: Expression, to: DataType, call: Call): Expression {
  try {
    return cast(cell, to, call);
  } catch (error) {
    throw error instanceof QueryError ? castNotAllowed(cell.dataType, to) : error;
  }
}

function countedFromOne(position: Expression): Expression {
  return nullIntolerant("ordinality", LongType(), [position], {
    interpret: (index: number) => BigInt(index + 1),
    emit: ([index]) => js`BigInt(${index} + 1)`,
    unboxed: () => ({ emit: ([index]) => js`${index} + 1` }),
  });
}

/** Spark casts every column of a row, so a value that does not fit is an error even in a column that the query ignores. */
function evaluating(expressions: readonly Expression[]): Step[] {
  const condition = node(BooleanType(), expressions, {
    name: "evaluate",
    interpret: (children) => () => children.every((child) => child() !== undefined),
    emit(children, code) {
      for (const child of children) code.operand(child);
      return js`true`;
    },
  });
  return expressions.length === 0 ? [] : [{ kind: "filter", expression: condition }];
}
