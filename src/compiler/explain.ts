import type { Expression, Variable } from "../ir/expression.js";
import type { JsonRead } from "../ir/json-read.js";
import { isLiteral, type Literal, variableOf } from "../ir/leaves.js";
import type { Kept, Pipeline, Plan, Sink, Step } from "../ir/plan.js";
import { isScan, scanReadOf } from "../ir/scan.js";
import { isShared, unshared } from "../ir/shared.js";
import { useCounts } from "../ir/transform.js";
import { decimalText } from "../runtime/numbers/decimal.js";
import type { DataType } from "../types/data-type.js";
import type { ColonStep } from "../types/json.js";

/** A plan as text, in the order in which a row passes through it. */
export function describePlan({ pipelines }: Plan): string {
  return pipelines.map((pipeline) => new PipelineText(pipeline).text).join("\n\n");
}

class PipelineText {
  readonly text: string;
  readonly #uses: ReadonlyMap<Expression, number>;
  readonly #labels = new Map<Expression, string>();
  readonly #definitions: string[] = [];

  constructor(pipeline: Pipeline) {
    this.#uses = useCounts(pipeline);
    const lines = [
      `Input ${pipeline.input.map(({ name, dataType }) => `${nameText(name)}: ${dataType}`).join(", ") || "(no column)"}`,
      ...pipeline.steps.map((step) => this.#step(step)),
      ...this.#sink(pipeline.sink),
    ];
    if (this.#definitions.length > 0) lines.push("Shared, each computed at most once");
    this.text = [...lines, ...this.#definitions].join("\n");
  }

  #sink(sink: Sink): string[] {
    const line = (name: string, type: DataType, text: string): string => `  ${nameText(name)}: ${type} = ${text}`;
    const kept = ({ variable, expression }: Kept, before = "", after = ""): string =>
      line(variable.name, variable.dataType, before + this.#expression(expression) + after);
    switch (sink.kind) {
      case "output":
        return [
          "Project",
          ...sink.columns.map(({ name, expression }) => line(name, expression.dataType, this.#expression(expression))),
        ];
      case "group":
        return [
          ...titled(
            "Group by",
            sink.keys.map((key) => kept(key)),
          ),
          ...titled(
            "Aggregate",
            sink.aggregates.map((each) => kept(each, `${each.name}(${each.isDistinct ? "distinct " : ""}`, ")")),
          ),
        ];
      case "sort":
        return [
          Number.isFinite(sink.limit) ? `Keep the first ${sink.limit} by` : "Sort by",
          ...sink.keys.map((key) =>
            kept(key, "", `${key.isDescending ? " desc" : ""} nulls ${key.nullsFirst ? "first" : "last"}`),
          ),
          ...titled(
            "Carry",
            sink.carried.map((each) => kept(each)),
          ),
        ];
    }
  }

  #step(step: Step): string {
    if (step.kind === "offset") return `Offset ${step.count}`;
    if (step.kind === "limit") return `Limit ${step.count}`;
    if (step.kind === "filter") return `Filter ${this.#expression(step.expression)}`;
    return `Explode${step.outer ? " outer" : ""} ${this.#expression(step.expression)} as ${variablesText([step.position, ...step.items])}`;
  }

  #expression(expression: Expression): string {
    const isRepeated = (this.#uses.get(expression) ?? 0) > 1 && expression.children.length > 0;
    if (!isRepeated && !(isShared(expression) && isScan(unshared(expression)))) return this.#node(expression);
    let label = this.#labels.get(expression);
    if (!label) {
      const definition = this.#node(expression);
      label = `#${this.#labels.size + 1}`;
      this.#labels.set(expression, label);
      this.#definitions.push(`  ${label} = ${definition}`);
    }
    return label;
  }

  #node(expression: Expression): string {
    const { operator, children, dataType } = expression;
    const variable = variableOf(expression);
    if (variable) return nameText(variable.name);
    if (isLiteral(expression)) return literalText(expression);
    const operands = children.map((child) => this.#expression(child));
    if (isShared(expression)) return operands[0];
    if (scanReadOf(expression)) return `read(${operands[0]}, else ${operands[1]})`;
    const ordinal = expression.operator.ordinal;
    if (ordinal !== undefined) return `${operands[0]}.${nameText(fieldName(children[0].dataType, ordinal))}`;
    if (operands.length === 2 && /^(\W+|and|or)$/.test(operator.name) && operator.name !== "[]")
      return `(${operands.join(` ${operator.name} `)})`;
    if (operator.binds) operands.push(`${variablesText(operator.binds)} -> ${operands.pop()}`);
    if (operator.variantPath) operands.push(pathText(operator.variantPath));
    if (operator.jsonRead && operands.length === 1) operands.push(...constantsOf(operator.jsonRead, dataType));
    return `${operator.name}(${operands.join(", ")}${operator.name.endsWith("cast") ? ` as ${dataType}` : ""})`;
  }
}

function titled(title: string, lines: readonly string[]): string[] {
  return lines.length > 0 ? [title, ...lines] : [];
}

function nameText(name: string): string {
  return /^\w+$/.test(name) ? name : JSON.stringify(name);
}

function variablesText(variables: readonly Variable[]): string {
  return `(${variables.map(({ name }) => nameText(name)).join(", ")})`;
}

function fieldName(type: DataType, ordinal: number): string {
  if (type.kind === "array") return fieldName(type.elementType, ordinal);
  return type.kind === "struct" ? type.fields[ordinal].name : String(ordinal);
}

function literalText({ operator: { value }, dataType }: Literal): string {
  if (value !== null && dataType.kind === "decimal") return decimalText(value as bigint, dataType.scale);
  if (typeof value === "string" || typeof value === "object")
    return JSON.stringify(value, (_, part) => (typeof part === "bigint" ? String(part) : part));
  return /^(date|time)/.test(dataType.kind) ? `${dataType}(${value})` : String(value);
}

function constantsOf(read: JsonRead, type: DataType): string[] {
  if (read.kind === "path" || read.kind === "colon") return [pathText(read.path)];
  if (read.kind === "table") return [pathText(read.table.path) + (read.table.explodes ? "[*]" : "")];
  if (read.kind === "text") return ["$"];
  if (read.kind === "tuple") return read.names.map((name) => JSON.stringify(name));
  return read.kind === "schema" ? [String(type)] : [];
}

function pathText(path: readonly ColonStep[]): string {
  return `$${path.map(stepText).join("")}`;
}

function stepText(step: ColonStep): string {
  if (typeof step === "object" && "anyCase" in step) return stepText(step.anyCase);
  if (typeof step === "object") return step.every === "key" ? ".*" : "[*]";
  return typeof step === "string" ? `.${nameText(step)}` : `[${step}]`;
}
