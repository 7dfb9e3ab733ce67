/** The end of a row loop whose sink keeps its rows. Nothing is changed until all that can fail has been evaluated. */

import { type Code, js, literal, member, statements } from "../../../../codegen/index.js";
import type { Expression } from "../../../ir/expression.js";
import { instance } from "../../../ir/instance.js";
import type { GroupSink, SortSink } from "../../../ir/plan.js";
import { codecOf } from "../../../runtime/summary/codecs.js";
import { hashGroups } from "../../../runtime/summary/hash-groups.js";
import { rowSorter } from "../../../runtime/summary/row-sorter.js";
import type { DataType } from "../../../types/data-type.js";
import type { CodeEmitter } from "../code-emitter.js";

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
  const writers = keys.map(({ expression }) => wordWriter(code, expression));
  const inputs = aggregates.map(({ expression }) => code.value(expression));
  let group = js`0`;
  if (keys.length > 0) {
    const key = code.define("key", js`output.beginKey()`);
    for (const write of writers) write(key);
    group = code.define("group", js`output.find()`);
  }
  for (const [position, input] of inputs.entries()) {
    const add = js`output.states[${literal(position)}].add(${group}, ${input})`;
    code.add(aggregates[position].expression.nullable ? statements`if (${input} !== null) ${add};` : add);
  }
}

function emitSort(code: CodeEmitter, { keys, carried }: SortSink): void {
  const keyWriters = keys.map(({ expression }) => wordWriter(code, expression));
  const evaluated = carried.map(({ expression, canFail }) => (canFail ? wordWriter(code, expression) : undefined));
  const row = code.define("sorted", js`output.beginKey()`);
  for (const [index, { isDescending, nullsFirst }] of keys.entries()) {
    const start = isDescending || !nullsFirst ? code.define("start", js`${row}.end`) : undefined;
    keyWriters[index](row);
    if (start) code.add(js`${row}.turn(${start}, ${literal(isDescending)}, ${literal(nullsFirst)})`);
  }
  const admitted = code.block(() => {
    for (const [index, { expression }] of carried.entries()) (evaluated[index] ?? wordWriter(code, expression))(row);
  });
  code.add(statements`if (output.admits()) { ${admitted}; output.keep(); }`);
}

/** Evaluates an expression here, and returns what writes its value to some `Words`. */
function wordWriter(code: CodeEmitter, expression: Expression): (words: Code) => void {
  const codec = instance("codec", codecOf, expression.dataType);
  const { form } = codec.value;
  const value = code.value(expression);
  return (words) => code.add(form ? js`${member(words, form)}(${value})` : js`${code.constant(codec)}.write(${words}, ${value})`);
}
