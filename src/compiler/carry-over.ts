/** How the summary of a query goes on in that of the same query, compiled again for wider types of input. */

import { cannotCarryOver } from "../errors/summary.js";
import { castConversion } from "../expressions/casts/nested-casts.js";
import { exactWriter } from "../expressions/write/exact-writer.js";
import { ndjsonStyle } from "../expressions/write/style.js";
import { type GroupSink, type Kept, keptBy, type Plan, type SortSink } from "../ir/plan.js";
import { StructuralKeys } from "../ir/structure.js";
import type { ColumnOrigin } from "../runtime/summary/summary.js";
import { catalogString, type DataType } from "../types/data-type.js";
import { isAtomic, isNumeric } from "../types/kinds.js";
import type { MapValue, Value } from "../types/value.js";

type Convert = (value: Value) => Value;

const sinks = new WeakMap<object, GroupSink | SortSink>();

/** Opens a cursor of a plan. If it comes `after` one that summarises, `open` is told where that has what this keeps. */
export function openAfter<Opened extends object>(
  after: object | undefined,
  { pipelines: [{ sink }] }: Plan,
  timeZone: string,
  open: (origins?: readonly ColumnOrigin[]) => Opened,
): Opened {
  if (sink.kind === "output") return open();
  const earlier = after && sinks.get(after);
  const cursor = open(earlier && originsOf(earlier, sink, timeZone));
  sinks.set(cursor, sink);
  return cursor;
}

/** For each thing that the later sink keeps, where the earlier one has it. They go by name, since `*` may stand for more now. */
function originsOf(earlier: GroupSink | SortSink, later: GroupSink | SortSink, timeZone: string): ColumnOrigin[] {
  const [before, after] = [keptBy(earlier), keptBy(later)];
  const named = (list: readonly Kept[], { variable }: Kept): Kept[] =>
    list.filter((kept) => kept.variable.name === variable.name);
  const lost = before.find((kept) => named(after, kept).length === 0);
  if (lost) throw cannotCarryOver(lost.variable.name);
  const keys = new StructuralKeys();
  const essence = (kept: Kept): string => `${kept.expression.dataType} ${"fold" in kept && keys.keyOf(kept.fold)}`;
  return after.map((kept) => {
    const { name } = kept.variable;
    const namesakes = named(before, kept);
    const source = namesakes[named(after, kept).indexOf(kept)] ?? namesakes[0];
    if (!source) return { name, position: -1 };
    const isSame = essence(source) === essence(kept);
    const convert = isSame ? undefined : converter(source.expression.dataType, kept.expression.dataType, name, timeZone);
    return { name, position: before.indexOf(source), convert };
  });
}

/** A pair of types that inference never leads to is refused only on meeting a value, since the earlier type may have had none. */
function converter(from: DataType, to: DataType, name: string, timeZone: string): Convert {
  const inner = (innerFrom: DataType, innerTo: DataType): Convert => converter(innerFrom, innerTo, name, timeZone);
  const convert = presentConverter(from, to, inner, timeZone) as Convert | undefined;
  return (value) => {
    if (value === null) return null;
    if (!convert) throw cannotCarryOver(name);
    return convert(value);
  };
}

function presentConverter(
  from: DataType,
  to: DataType,
  inner: (from: DataType, to: DataType) => Convert,
  timeZone: string,
): ((value: never) => Value) | undefined {
  if (catalogString(from) === catalogString(to)) return (value) => value;
  if (from.kind === "struct" && to.kind === "struct") {
    const fields = to.fields.map(({ name, dataType }) => {
      const ordinal = from.fields.findIndex((field) => field.name === name);
      const convert = ordinal < 0 ? undefined : inner(from.fields[ordinal].dataType, dataType);
      return (struct: Value[]) => convert?.(struct[ordinal]) ?? null;
    });
    return (struct: Value[]) => fields.map((field) => field(struct));
  }
  if (from.kind === "struct" && to.kind === "map") {
    const items = from.fields.map(({ dataType }) => inner(dataType, to.valueType));
    return (struct: Value[]) => {
      const present = [...struct.keys()].filter((ordinal) => struct[ordinal] !== null);
      return { keys: present.map((at) => from.fields[at].name), values: present.map((at) => items[at](struct[at])) };
    };
  }
  if (from.kind === "array" && to.kind === "array") {
    const element = inner(from.elementType, to.elementType);
    return (array: Value[]) => array.map(element);
  }
  if (from.kind === "map" && to.kind === "map") {
    const item = inner(from.valueType, to.valueType);
    return ({ keys, values }: MapValue) => ({ keys, values: values.map(item) });
  }
  if (from.kind === "void") return undefined;
  if (to.kind === "string" && !isAtomic(from)) return exactWriter(from, { ...ndjsonStyle(timeZone), ignoreNullFields: true });
  const isWidening = to.kind === "string" || (isNumeric(from) && isNumeric(to));
  return isWidening ? castConversion(from, to, { mode: "ansi", timeZone }).run : undefined;
}
