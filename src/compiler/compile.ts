import { QueryError } from "../errors/query-error.js";
import type { Loop } from "../runtime/driver/program.js";
import type { OutputShape, Row, Shape } from "../runtime/values/shapes.js";
import type { RowOf } from "../syntax/dsl/row-types.js";
import { type BuilderQuery, querySyntax } from "../syntax/dsl/selection.js";
import { parseQuery } from "../syntax/sql/index.js";
import { generateLoop, loadUnit } from "./generate/index.js";
import { interpretLoop } from "./interpret/loop.js";
import { optimise, RULES } from "./optimise/index.js";
import { type Backend, type CompileOptions, type Options, resolveOptions } from "./options.js";
import { analyseWithParameters } from "./parameters.js";
import { once, type Prepared } from "./phases.js";
import { overLines, type Placed } from "./physical/over-lines.js";
import { createQuery, type Query } from "./query.js";

/** Named apart from the options that are inferred, so that a callback's parameters get their types. */
type Callbacks = Pick<CompileOptions, "onRowError" | "functions">;

/** Compiles builder columns or a `select(…)`. The rows' type follows from them, the schema and the options. */
export function compile<const Built extends BuilderQuery, const Given extends CompileOptions = Record<never, never>>(
  query: Built,
  options?: Given & Callbacks & Record<Exclude<keyof Given, keyof CompileOptions>, never>,
): Query<RowOf<Built, Given>>;
/** Compiles a `SELECT` or a bare select list. `Result` is the rows' type, which nothing checks. */
export function compile<Result = Row>(query: string | BuilderQuery, options?: CompileOptions): Query<Result>;
export function compile(query: string | BuilderQuery, given?: CompileOptions): Query {
  return compileResolved(query, resolveOptions(given ?? {}));
}

export function compileResolved(query: string | BuilderQuery, options: Options): Query {
  const text = typeof query === "string" ? query : undefined;
  try {
    const syntax = typeof query === "string" ? parseQuery(query, options.dialect) : querySyntax(query);
    const { plan: analysed, warnings } = analyseWithParameters(syntax, options);
    const prepare = once((backend: Backend, from: Shape): Prepared => {
      const { plan, record }: Placed =
        from === "ndjson" ? overLines(analysed, options, options.records?.options) : { plan: analysed };
      const history = optimise(plan, options.optimize ? RULES[backend] : []);
      return { plan: history.at(-1)?.plan ?? plan, record, history };
    });
    const generate = once((from: Shape, to: OutputShape) => generateLoop(prepare("codegen", from), from, to, options));
    const load = once((from: Shape, to: OutputShape) => loadUnit(generate(from, to)));
    const interpret = (from: Shape, to: OutputShape): Loop => interpretLoop(prepare("interpreted", from).plan, from, to, options);
    return createQuery({ analysed, prepare, generate, load, interpret }, options, warnings, text);
  } catch (error) {
    throw error instanceof QueryError && text !== undefined ? withLineAndColumn(error, text) : error;
  }
}

function withLineAndColumn(error: QueryError, text: string): QueryError {
  if (!error.span) return error;
  const lines = text.slice(0, error.span.start).split("\n");
  return error.at({ line: lines.length, column: [...lines[lines.length - 1]].length + 1 });
}
