import type { DataType, Query } from "tungsten-json";

/** What the driver needs to know to plan a job. See `Plan` in _node.py. */
export function describe(query: Query): object {
  const { parts } = query;
  return {
    inputs: query.inputColumns.map(({ name }) => name),
    outputs: query.columns.map(({ name, type }) => [name, nullableDdl(type)]),
    copies: parts.copies,
    needs_spark_4: query.columns.flatMap(({ type }, index) => (leavesOf(type).some(isNewInSpark4) ? index : [])),
    partition_columns: parts.partitionColumns.map(({ name }) => name),
    reads_clock: parts.readsClock,
    reads_file_name: parts.readsFileName,
    has_limit: query.hasLimit,
    final_limit: query.finalLimit ?? null,
    warnings: query.warnings,
  };
}

export function quotedName(name: string): string {
  return `\`${name.replaceAll("`", "``")}\``;
}

/** Unlike `String(type)`, quotes the names of fields. NOT NULL is left out, as Spark's own file sources leave it out. */
function nullableDdl(type: DataType): string {
  switch (type.kind) {
    case "array":
      return `array<${nullableDdl(type.elementType)}>`;
    case "map":
      return `map<${nullableDdl(type.keyType)},${nullableDdl(type.valueType)}>`;
    case "struct":
      return `struct< ${type.fields.map(({ name, dataType }) => `${quotedName(name)}:${nullableDdl(dataType)}`)}>`;
    case "timestamp":
      // What the plain word means is a setting.
      return "timestamp_ltz";
    default:
      return String(type);
  }
}

function leavesOf(type: DataType): DataType[] {
  if (type.kind === "array") return leavesOf(type.elementType);
  if (type.kind === "map") return [type.keyType, type.valueType].flatMap(leavesOf);
  return type.kind === "struct" ? type.fields.flatMap(({ dataType }) => leavesOf(dataType)) : [type];
}

function isNewInSpark4(type: DataType): boolean {
  return /^(variant|string collate)/.test(String(type));
}
