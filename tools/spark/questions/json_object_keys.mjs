import { documentTable } from "./parts/documents.mjs";

export default (random) => ({ sql: "SELECT json_object_keys(_raw) AS keys FROM t", table: documentTable(random) });
