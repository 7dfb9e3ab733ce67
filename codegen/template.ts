import { parse } from "acorn";
import type { ExpressionStatement, Node, Program } from "estree";
import { Code, expressionOf, statementsOf } from "./code.js";

/** An array fills a place in a list: arguments, parameters, array elements or statements. */
export type Hole = Code | readonly Code[];

const PLACEHOLDER = "$hole";
// Keyed by call site, so acorn parses each template once.
const parsed = new WeakMap<TemplateStringsArray, Node[]>();

/** An expression, such as js`${left} + ${right}`. Holes replace whole nodes, so precedence takes care of itself. */
export function js(parts: TemplateStringsArray, ...holes: Hole[]): Code {
  const [statement] = parseOnce(parts, (text) => `(${text})`);
  return new Code([fill((statement as ExpressionStatement).expression, holes) as Node]);
}

/** Statements. A hole that stands for statements is followed by a semicolon: statements`if (${test}) { ${body}; }`. */
export function statements(parts: TemplateStringsArray, ...holes: Hole[]): Code {
  // The loop lets a template hold `break` and `continue`.
  const [loop] = parseOnce(parts, (text) => `for (;;) {${text}\n}`);
  return new Code(fill((loop as Node & { body: Program }).body.body, holes) as Node[]);
}

function parseOnce(parts: TemplateStringsArray, wrap: (text: string) => string): Node[] {
  let nodes = parsed.get(parts);
  if (!nodes) {
    if (!Array.isArray(parts.raw)) throw new TypeError("Use js and statements as template tags");
    const text = parts.reduce((before, part, index) => `${before}${PLACEHOLDER}${index - 1}${part}`);
    nodes = (parse(wrap(text), { ecmaVersion: 2022, allowReturnOutsideFunction: true }) as unknown as Program).body;
    parsed.set(parts, nodes);
  }
  return nodes;
}

function holeAt(node: Node | null, holes: Hole[]): Hole | undefined {
  if (node?.type !== "Identifier" || !node.name.startsWith(PLACEHOLDER)) return undefined;
  const hole = holes[Number(node.name.slice(PLACEHOLDER.length))];
  if (hole === undefined || hole === null) throw new TypeError("A hole is empty");
  return hole;
}

const listOf = (hole: Hole): readonly Code[] => (Array.isArray(hole) ? hole : [hole as Code]);

function fill(part: unknown, holes: Hole[]): unknown {
  if (typeof part !== "object" || part === null) return part;
  if (Array.isArray(part)) return fillList(part, holes);
  const node = part as Node;
  if (node.type === "Literal") return node;
  const hole = holeAt(node, holes);
  if (hole !== undefined) return expressionOf(hole as Code);
  const copy: Record<string, unknown> = {};
  for (const key in node) {
    if (key !== "start" && key !== "end") copy[key] = fill(node[key as keyof Node], holes);
  }
  return copy;
}

function fillList(nodes: (Node | null)[], holes: Hole[]): unknown[] {
  const filled: unknown[] = [];
  for (const node of nodes) {
    const isStatement = node?.type === "ExpressionStatement";
    const hole = holeAt(isStatement ? node.expression : node, holes);
    if (hole === undefined) filled.push(fill(node, holes));
    else
      for (const code of listOf(hole))
        for (const item of isStatement ? statementsOf(code) : [expressionOf(code)]) filled.push(item);
  }
  return filled;
}
