/** The end of a row loop whose sink keeps its rows. Nothing is changed until all that can fail has been evaluated. */

import { type Code, js, literal, negated, statements } from "../../../../codegen/index.js";
import type { Expression } from "../../../ir/expression.js";
import { canFail } from "../../../ir/failure.js";
import { compactOf, presentOf, settled } from "../../../ir/forms.js";
import { instance } from "../../../ir/instance.js";
import { isLiteral } from "../../../ir/leaves.js";
import { readScalar } from "../../../ir/null-guard.js";
import type { Operand } from "../../../ir/operand.js";
import type { Aggregate, GroupSink, SortSink } from "../../../ir/plan.js";
import { hashGroups } from "../../../runtime/summary/hash-groups.js";
import { rowSorter } from "../../../runtime/summary/row-sorter.js";
import type { DataType } from "../../../types/data-type.js";
import type { CodeEmitter } from "../code-emitter.js";
import { emitWords } from "./summary-words.js";

/** The function that begins the summary which the loop then gets as its `output`. */
export function summaryMaker(code: CodeEmitter, sink: GroupSink | SortSink): Code {
  const typeOf = ({ expression }: { expression: Expression }): DataType => expression.dataType;
  if (sink.kind === "sort") {
    const keys = sink.keys.map((key) => ({ type: typeOf(key), isDescending: key.isDescending, nullsFirst: key.nullsFirst }));
    return code.constant(instance("sorter", rowSorter, keys, sink.carried.map(typeOf), sink.limit));
  }
  const aggregates = sink.aggregates.map((aggregate) => {
    const { fold, isDistinct } = aggregate;
    return js`{ fold: ${code.constant(fold)}, type: ${literal(typeOf(aggregate))}, isDistinct: ${literal(isDistinct)} }`;
  });
  return js`${code.use(hashGroups)}(${literal(sink.keys.map(typeOf))}, [${aggregates}])`;
}

export function emitSummary(code: CodeEmitter, sink: GroupSink | SortSink): void {
  if (sink.kind === "group") emitGroup(code, sink);
  else emitSort(code, sink);
}

function emitGroup(code: CodeEmitter, { keys, aggregates }: GroupSink): void {
  if (keys.length > 0) {
    const key = code.define("key", js`output.beginKey()`);
    for (const { expression } of keys) emitWords(code, key, code.operand(expression), expression.dataType);
  }
  // Only in the fast loop has a scan shown that a read cannot fail.
  const mayWait = (expression: Expression): boolean => code.forms !== "values" && !canFail(expression);
  const inputs = aggregates.map(({ expression }) => (mayWait(expression) ? undefined : evaluated(code, expression)));
  const group = keys.length > 0 ? code.define("group", js`output.find()`) : js`0`;
  for (const [position, aggregate] of aggregates.entries()) {
    const add = (input: Operand): void => emitAdd(code, js`output.intakes[${literal(position)}]`, group, aggregate, input);
    const input = inputs[position];
    if (input) unlessNull(code, input, aggregate.expression.dataType, add);
    else whereGiven(code, aggregate.expression, add);
  }
}

/** An operand whose use can raise no error, since all that could has run. */
function evaluated(code: CodeEmitter, expression: Expression): Operand {
  const operand = code.operand(expression);
  return operand.isLazy ? settled(operand, expression.dataType, code) : operand;
}

/** `if(condition, value, NULL)`, which `FILTER` and several aggregates make, becomes a branch, so that the value stays where it lies. */
function whereGiven(code: CodeEmitter, expression: Expression, use: (present: Operand) => void): void {
  const [condition, value, otherwise, ...more] = expression.children;
  if (expression.operator.name === "case" && more.length === 0 && isLiteral(otherwise) && otherwise.operator.value === null)
    code.add(statements`if (${code.value(condition)}) { ${code.block(() => whereGiven(code, value, use))}; }`);
  else unlessNull(code, code.operand(expression), expression.dataType, use);
}

function unlessNull(code: CodeEmitter, given: Operand, type: DataType, use: (present: Operand) => void): void {
  const operand = readScalar(given, type, code);
  const isNull = operand.isNull();
  if (isNull) code.add(statements`if (${negated(isNull)}) { ${code.block(() => use(presentOf(operand)))}; }`);
  else use(operand);
}

function emitAdd(
  code: CodeEmitter,
  intake: Code,
  group: Code,
  { fold, isDistinct, expression }: Aggregate,
  input: Operand,
): void {
  if (isDistinct || fold.value.overWords) {
    const words = code.define("words", js`${intake}.offer(${group})`);
    const write = code.block(() => emitWords(code, words, input, expression.dataType));
    code.add(statements`if (${words}) { ${write}; ${intake}.take(); }`);
    return;
  }
  const value = fold.value.packed && input.compact ? compactOf(input, code) : code.materialise(input);
  code.add(js`${intake}.add(${group}, ${value})`);
}

function emitSort(code: CodeEmitter, { keys, carried }: SortSink): void {
  const row = code.define("sorted", js`output.beginKey()`);
  for (const { expression, isDescending, nullsFirst } of keys) {
    const start = isDescending || !nullsFirst ? code.define("start", js`${row}.end`) : undefined;
    emitWords(code, row, code.operand(expression), expression.dataType);
    if (start) code.add(js`${row}.turn(${start}, ${literal(isDescending)}, ${literal(nullsFirst)})`);
  }
  const early = carried.map((column) => (column.canFail ? evaluated(code, column.expression) : undefined));
  const admitted = code.block(() => {
    for (const [index, { expression }] of carried.entries())
      emitWords(code, row, early[index] ?? code.operand(expression), expression.dataType);
  });
  code.add(statements`if (output.admits()) { ${admitted}; output.keep(); }`);
}
