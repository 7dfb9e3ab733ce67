import { sqlString } from "../random.mjs";
import { document, documentTable, KEYS } from "./parts/documents.mjs";

const NAMES = [...KEYS, "", "*", "__proto__", "😀", "$.a"];

export default function question(random) {
  const write = (writer) => writer.object(random.list(0, 6, () => [random.pick(KEYS), writer.value(2)]));
  const constant = () => (random.chance(0.05) ? "CAST(NULL AS STRING)" : sqlString(random.pick(NAMES)));
  if (random.chance(0.25)) {
    const name = () => random.pick([...NAMES, null]);
    const rows = random.list(60, 60, () => [random.chance(0.03) ? null : document(random, write), name(), name()]);
    const names = random.list(1, 4, () => random.pick(["f", "g", constant()]));
    return { sql: `SELECT json_tuple(j, ${names.join(", ")}) FROM t`, table: { schema: "j STRING, f STRING, g STRING", rows } };
  }
  const tuple = `json_tuple(_raw, ${random.list(1, 5, constant).join(", ")})`;
  const sql = random.pick([
    `SELECT ${tuple} FROM t`,
    `SELECT v.* FROM t LATERAL VIEW ${tuple} v`,
    `SELECT get_json_object(_raw, '$.a[0]') AS first, ${tuple} FROM t`,
  ]);
  return { sql, table: documentTable(random, write) };
}
