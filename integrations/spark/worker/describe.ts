import type { Query, QueryColumn } from "tungsten-json";

/** What the driver needs to know to plan a job. */
export function describe(query: Query): object {
  return {
    inputs: query.inputColumns.map(({ name }) => name),
    outputs: query.columns.map(({ name, type }) => [name, nullableDdl(type)]),
    has_limit: query.hasLimit,
    final_limit: query.finalLimit ?? null,
    warnings: query.warnings,
  };
}

/** Unlike `String(type)`, quotes the names of fields. NOT NULL is left out, as Spark's own file sources leave it out. */
function nullableDdl(type: QueryColumn["type"]): string {
  switch (type.kind) {
    case "array":
      return `array<${nullableDdl(type.elementType)}>`;
    case "map":
      return `map<${nullableDdl(type.keyType)},${nullableDdl(type.valueType)}>`;
    case "struct":
      return `struct< ${type.fields.map(({ name, dataType }) => `\`${name.replaceAll("`", "``")}\`:${nullableDdl(dataType)}`)}>`;
    default:
      return String(type);
  }
}
