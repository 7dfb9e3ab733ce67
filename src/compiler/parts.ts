/** What a program needs to know of a query in order to run it on parts of an input, such as the files of a cluster's tasks. */

import { QueryError } from "../errors/query-error.js";
import { FILE_NAME, NOW, ROW } from "../ir/ambient.js";
import type { Expression, Variable } from "../ir/expression.js";
import { TreeInterpreter } from "../ir/interpret.js";
import { variableOf } from "../ir/leaves.js";
import { inputOf, outputOf, type Pipeline, type Plan } from "../ir/plan.js";
import { isShared, unshared } from "../ir/shared.js";
import { ambientVariables, useCounts } from "../ir/transform.js";
import { freeVariables } from "../ir/variables.js";
import type { Row } from "../runtime/values/shapes.js";
import { type Ambient, ambientValue, type Surroundings } from "../runtime/values/surroundings.js";
import type { DataType } from "../types/data-type.js";
import type { Value } from "../types/value.js";
import { partitionVariables } from "./analyse/partition-columns.js";
import { inputConverter, propertyReader } from "./interpret/values.js";
import type { Options } from "./options.js";

export interface Parts {
  /** The columns of `partitionSchema` that the query names. `inputColumns` leaves them out. */
  readonly partitionColumns: readonly { readonly name: string; readonly type: DataType }[];
  /** For each output column, the input column that it only passes on. */
  readonly copies: readonly (string | undefined)[];
  readonly readsClock: boolean;
  readonly readsFileName: boolean;
  /** Whether it draws from a seeded series, which parts that run side by side would each repeat. */
  readonly isSeeded: boolean;
  /** False if the filters pass no row that has these values of the partition columns. `now` is as for a cursor. */
  wants(partition: Row, now: bigint): boolean;
}

export function partsOf(plan: Plan, options: Options, parameters: Surroundings["parameters"]): Parts {
  const ambients = plan.pipelines.flatMap(ambientVariables);
  const readPartition = partitionReader(plan, options);
  let filter: FileFilter | undefined;
  return {
    partitionColumns: partitionVariables(plan).map(({ name, dataType }) => ({ name, type: dataType })),
    copies: outputOf(plan).map(({ expression }) => {
      const variable = variableOf(unshared(expression));
      return inputOf(plan).find((input) => input === variable)?.name;
    }),
    readsClock: ambients.includes(NOW),
    readsFileName: ambients.includes(FILE_NAME),
    isSeeded: plan.pipelines.some((pipeline) => [...useCounts(pipeline).keys()].some(({ operator }) => operator.isSeeded)),
    wants(partition, now) {
      filter ??= fileFilter(plan.pipelines[0]);
      return filter({ now, fileName: "", parameters, partition: readPartition(partition) });
    },
  };
}

/** Takes the values of partition columns as it would those of a row. */
export function partitionReader(plan: Plan, options: Options): (partition: Row) => Value[] {
  const columns = partitionVariables(plan).map(({ name, dataType }) => ({
    read: propertyReader(name),
    convert: inputConverter(dataType, name, options),
  }));
  return (partition) => columns.map(({ read, convert }) => convert(read(partition)));
}

type FileFilter = (surroundings: Surroundings) => boolean;

function fileFilter(pipeline: Pipeline): FileFilter {
  // A row that is dropped after a LIMIT or an OFFSET has still used up some of it.
  const limit = pipeline.steps.findIndex(({ kind }) => kind === "limit" || kind === "offset");
  const conditions = (limit < 0 ? pipeline.steps : pipeline.steps.slice(0, limit)).flatMap((step) =>
    step.kind === "filter" ? step.expression : [],
  );
  const known = ambientVariables(pipeline).filter((variable) => variable !== ROW && variable !== FILE_NAME);
  const interpreter = new TreeInterpreter();
  return (surroundings) => {
    for (const variable of known) interpreter.setter(variable)(ambientValue(surroundings, variable.ambient as Ambient));
    return conditions.every(judge(known, interpreter));
  };
}

/** Says whether a condition could be true, whatever the variables that are not known. */
function judge(known: readonly Variable[], interpreter: TreeInterpreter): (condition: Expression) => boolean {
  const verdicts = new Map<Expression, boolean>();

  function couldHold(condition: Expression): boolean {
    const verdict = verdicts.get(condition) ?? decide(condition);
    verdicts.set(condition, verdict);
    return verdict;
  }

  function decide(condition: Expression): boolean {
    const { operator, children } = condition;
    if (operator.name === "and" || isShared(condition)) return children.every(couldHold);
    if (operator.name === "or") return children.some(couldHold);
    if (!freeVariables(condition).every((variable) => known.includes(variable))) return true;
    try {
      return interpreter.evaluator(condition)() === true;
    } catch (error) {
      if (!(error instanceof QueryError)) throw error;
      // The error is left to a row that gets this far.
      return true;
    }
  }

  return couldHold;
}
