import { documentTable } from "./parts/documents.mjs";

export default (random) => ({
  sql: "SELECT json_array_length(_raw) AS length FROM t",
  table: documentTable(random, (writer) =>
    random.chance(0.1) ? writer.value(2) : writer.array(random.list(0, 5, () => writer.value(2))),
  ),
});
