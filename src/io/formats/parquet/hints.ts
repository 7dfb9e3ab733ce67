/** What Spark keeps among the keys and values of a footer. */
import { parseTypeOrSchema } from "../../../syntax/ddl.js";
import type { DataType } from "../../../types/data-type.js";

export const SPARK_SCHEMA_KEY = "org.apache.spark.sql.parquet.row.metadata";

/** The schema is only a hint, so one with a type that we lack is done without. */
export function sparkSchemaIn(facts: ReadonlyMap<string, string | undefined>): DataType | undefined {
  const json = facts.get(SPARK_SCHEMA_KEY);
  try {
    return json && /"(interval |variant")/.test(json) ? parseTypeOrSchema(json) : undefined;
  } catch {
    return undefined;
  }
}
