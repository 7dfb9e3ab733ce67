import type { Expression, Node, Statement } from "estree";

/** A piece of JavaScript, as ESTree. Only this folder makes one, so text cannot pass for code. */
export class Code {
  // The private field keeps out data that is merely shaped like a node.
  readonly #nodes: readonly Node[];

  constructor(nodes: readonly Node[]) {
    this.#nodes = nodes;
  }

  static nodesOf(code: Code): readonly Node[] {
    if (typeof code !== "object" || code === null || !(#nodes in code)) {
      throw new TypeError("A hole takes code; wrap a value in literal()");
    }
    return code.#nodes;
  }
}

export function expressionOf(code: Code): Expression {
  const nodes = Code.nodesOf(code);
  if (nodes.length !== 1 || isStatement(nodes[0])) throw new TypeError("Expected one expression, but got statements");
  return nodes[0] as Expression;
}

export function statementsOf(code: Code): Statement[] {
  return Code.nodesOf(code).map((node) =>
    isStatement(node) ? node : { type: "ExpressionStatement", expression: node as Expression },
  );
}

function isStatement(node: Node): node is Statement {
  return node.type.endsWith("Statement") || node.type.endsWith("Declaration");
}

/** Whether the code is a name or a primitive, and so costs nothing to repeat. */
export function isAtom(code: Code): boolean {
  const { type } = expressionOf(code);
  return type === "Identifier" || type === "Literal";
}

export function isEmpty(code: Code): boolean {
  return Code.nodesOf(code).length === 0;
}
