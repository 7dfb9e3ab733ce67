import { literal, print, ShakeableModule } from "../../codegen/index.js";
import type { Outline } from "../runtime/driver/program.js";
import type { Unit } from "./generate/index.js";
import type { Options } from "./options.js";
import type { Column } from "./query.js";
import { RUNTIME_TEXT, VERSION } from "./runtime-text.generated.js";

let runtime: ShakeableModule | undefined;

/** Data as a literal and a semicolon. Users' text enters the module in no other way. */
function printed(data: unknown): string {
  return print(literal([data]))
    .trimEnd()
    .replace(/^\[(.*)\];$/s, "$1;");
}

/** An ES module with no imports: the part of the runtime that the units reach, the units themselves, and the run methods. */
export function moduleText(
  query: string,
  columns: readonly Column[],
  outline: Outline,
  units: readonly Unit[],
  options: Options,
): string {
  runtime ??= new ShakeableModule(RUNTIME_TEXT);
  const { dialect, timeZone, ansi } = options;
  const needed = new Set(["createRunner", "reviveType", "QueryError", ...units.flatMap((unit) => [...unit.references.keys()])]);
  return `// Built by tungsten-json ${VERSION} from the query below. To change it, build it again.
export const builtFrom = ${printed({ query, dialect, timeZone, ansi, version: VERSION })}

// The runtime that this query needs.
${runtime.take([...needed])}
${units.map((unit) => unit.source).join("\n")}
const outline = ${printed(outline)}
const plainColumns = ${printed(columns)}
const loops = { rows: rowsToRows, columns: columnsToColumns, ndjson: ndjsonToNdjson };

export const columns = plainColumns.map(({ name, type }) => ({ name, type: reviveType(type) }));
export const { evaluate, run, rows, runColumns, runBytes, stream } = createRunner({ ...outline, makeLoop: (shape) => loops[shape]() }, { parameters: [], memoryLimit: ${options.memoryLimit} });
export { QueryError };
`;
}
