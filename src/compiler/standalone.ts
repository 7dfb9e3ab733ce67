import { literal, print, ShakeableModule } from "../../codegen/index.js";
import { wrongInput } from "../errors/rows.js";
import { KERNEL_HEX } from "../kernel/binary.generated.js";
import type { Bindings, Outline } from "../runtime/driver/program.js";
import { isRow } from "../runtime/values/input.js";
import type { Unit } from "./generate/index.js";
import { generateParameters } from "./generate/parameters.js";
import type { Options } from "./options.js";
import type { Column } from "./query.js";
import { runtimeText, VERSION } from "./runtime-text.generated.js";

let runtime: ShakeableModule | undefined;

/** Data as a literal and a semicolon. Users' text enters the module in no other way. */
function printed(data: unknown): string {
  return print(literal([data]))
    .trimEnd()
    .replace(/^\[(.*)\];$/s, "$1;");
}

export interface ModuleOptions {
  /** Makes the module import the scanner from this path, such as `"./query.wasm"`, for platforms that compile no other Wasm. */
  readonly wasm?: string;
}

interface Parts {
  readonly query: string;
  readonly columns: readonly Column[];
  readonly outline: Outline;
  readonly bindings: Bindings;
  readonly units: readonly Unit[];
  readonly options: Options;
}

const ALWAYS_NEEDED = ["createRunner", "reviveType", "startKernel", "QueryError"];

/** An ES module: the part of the runtime that the units reach, the units themselves, and the run methods. */
export function moduleText({ query, columns, outline, bindings, units: loops, options }: Parts, given: ModuleOptions): string {
  if (!isRow(given) || Object.keys(given).some((name) => name !== "wasm"))
    throw wrongInput("the options of toModule", "{ wasm }", given);
  const { wasm } = given;
  if (wasm !== undefined && typeof wasm !== "string") throw wrongInput("the option wasm", "a path", wasm);
  runtime ??= new ShakeableModule(runtimeText());
  const { dialect, timeZone, ansi } = options;
  const units = [...loops, generateParameters(options)];
  const needed = new Set([...ALWAYS_NEEDED, ...units.flatMap((unit) => [...unit.references.keys()])]);
  if (outline.summarises) needed.add("SummaryCursor");
  const taken = runtime.take([...needed]);
  return `// Built by tungsten-json ${VERSION} from the query below. To change it, build it again.
export const builtFrom = ${printed({ query, dialect, timeZone, ansi, version: VERSION })}
${wasm === undefined ? "" : `import importedKernel from ${printed(wasm)}\n`}
// The runtime that this query needs.
${wasm === undefined ? taken : taken.replace(KERNEL_HEX, "")}
${units.map((unit) => unit.source).join("\n")}
const outline = ${printed(outline)}
const plainColumns = ${printed(columns)}
const bindings = ${printed({ ...bindings, onRowError: undefined })}
const loops = { rows: rowsToRows, columns: columnsToColumns, ndjson: ndjsonToNdjson };
const program = { ...outline, parameters: makeParameters(), ${outline.summarises ? "summaryCursor: SummaryCursor, " : ""}makeLoop: (shape) => loops[shape]() };

/** A module has no loop from one shape to another, and so no cursors. */
function methodsOf({ evaluate, run, rows, runColumns, runBytes, stream, bind }) {
  return { columns, evaluate, run, rows, runColumns, runBytes, stream, bind: (...given) => methodsOf(bind(...given)) };
}

export const columns = plainColumns.map(({ name, type }) => ({ name, type: reviveType(type) }));
export const { evaluate, run, rows, runColumns, runBytes, stream, bind } = methodsOf(createRunner(program, bindings));
export const noScannerReason = startKernel(${wasm === undefined ? "" : "importedKernel"});
export { QueryError };
`;
}
