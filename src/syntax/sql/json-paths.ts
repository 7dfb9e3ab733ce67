/** The path after `:`, and `JSON_TABLE`. */
import { onlyAsTable, repeatedJsonTableColumn } from "../../errors/variant.js";
import { BooleanType, LongType, NullType } from "../../types/data-type.js";
import type { ColonStep } from "../../types/json.js";
import type { CallSyntax, ExpressionSyntax, PathSyntax } from "../tree.js";
import { parseType } from "../type-parser.js";
import { parseExpression, type SqlTokens } from "./expression.js";
import { literalSyntax, stringSyntax } from "./literals.js";

export function parseColonPath(tokens: SqlTokens, child: ExpressionSyntax): PathSyntax | undefined {
  if (!tokens.at(":") || !(tokens.atName(1) || tokens.peek(1).key === "[")) return undefined;
  tokens.next();
  const steps: ColonStep[] = [];
  let written = "$";
  for (;;) {
    const bracketed = bracketedStep(tokens);
    if (bracketed !== undefined) {
      tokens.next();
      const { start, end } = tokens.next();
      tokens.next();
      steps.push(bracketed);
      written += `[${tokens.text.slice(start, end)}]`;
    } else if (steps.length === 0 || tokens.accept(".")) {
      const name = tokens.name(steps.length === 0 ? "a key, as in :name, :['a name'] or :[0]" : "a key");
      steps.push({ anyCase: name });
      written += `.${name}`;
    } else return { kind: "path", child, steps, written };
  }
}

/** Anything else in brackets, such as `[i]`, is a subscript after the path. */
function bracketedStep(tokens: SqlTokens): ColonStep | undefined {
  if (!tokens.at("[") || tokens.peek(2).key !== "]") return undefined;
  const { kind, key, text } = tokens.peek(1);
  if (kind === "string") return text;
  if (key === "*") return { every: "element" };
  return kind === "number" && /^\d+$/.test(text) ? Number(text) : undefined;
}

/** The extended dialect takes these wherever it takes `explode`. */
export function refuseOutsideTable(tokens: SqlTokens, name: string, isView: boolean): void {
  if (tokens.dialect === "spark" && /^variant_explode(?:_outer)?$/i.test(name)) throw onlyAsTable(name.toLowerCase(), isView);
}

/** A call with the JSON, the path of the rows, whether to fail, and four arguments a column: name, role, a typed null and path. */
export function parseJsonTable(tokens: SqlTokens): CallSyntax {
  const { start } = tokens.next();
  tokens.expect("(");
  const json = tokens.nested(() => parseExpression(tokens));
  tokens.expect(",", '"," and the path of the rows');
  const rowPath = tokens.string();
  tokens.expect("COLUMNS");
  tokens.expect("(");
  const names = new Set<string>();
  const columns = tokens.list(() => tokens.placing(() => parseColumn(tokens, names)));
  tokens.expect(")", '"," or ")"');
  const fails = !tokens.accept("NULL", "ON", "ERROR") && tokens.accept("ERROR", "ON", "ERROR");
  tokens.expect(")");
  return tokens.call("JSON_TABLE", [json, stringSyntax(rowPath), literalSyntax(fails, BooleanType()), ...columns.flat()], start);
}

function parseColumn(tokens: SqlTokens, names: Set<string>): ExpressionSyntax[] {
  if (tokens.at("NESTED", "PATH")) throw tokens.unexpected("a column", "for nested rows, add a second LATERAL JSON_TABLE");
  const name = tokens.newName("a column's name");
  if (names.has(name.toLowerCase())) throw repeatedJsonTableColumn(name);
  names.add(name.toLowerCase());
  const counts = tokens.accept("FOR", "ORDINALITY");
  const dataType = counts ? LongType() : parseType(tokens, "lenient");
  const role = counts ? "ordinality" : tokens.accept("EXISTS") ? "exists" : "value";
  const path = counts ? "$" : tokens.accept("PATH") ? tokens.string() : `$['${name}']`;
  const typed: ExpressionSyntax = { kind: "cast", child: literalSyntax(null, NullType()), dataType };
  return [stringSyntax(name), stringSyntax(role), typed, stringSyntax(path)];
}
