import { GENERATOR, type Generator, generate, type State } from "astring";
import type { ArrayExpression, IfStatement, Node, ObjectExpression, Program, Statement } from "estree";
import { type Code, statementsOf } from "./code.js";
import { sizeOf } from "./walk.js";

const SHORT_NODES = 24;

function isShort(node: Node, parts: readonly unknown[]): boolean {
  return parts.length < SHORT_NODES && sizeOf([node]) <= SHORT_NODES;
}

function braced(statement: Statement): Statement {
  return statement.type === "BlockStatement" ? statement : { type: "BlockStatement", body: [statement] };
}

/** astring gives every property a line and no element one. Here the length decides. */
const generator = {
  ...GENERATOR,
  ObjectExpression(this: Generator, node: ObjectExpression, state: State): void {
    if (node.properties.length === 0 || !isShort(node, node.properties)) {
      GENERATOR.ObjectExpression.call(this, node, state);
      return;
    }
    node.properties.forEach((property, index) => {
      state.write(index === 0 ? "{ " : ", ");
      this.Property(property as never, state);
    });
    state.write(" }");
  },
  ArrayExpression(this: Generator, node: ArrayExpression, state: State): void {
    const { elements } = node;
    if (elements.length < 2 || !elements.every((item) => item?.type === "CallExpression") || isShort(node, elements)) {
      GENERATOR.ArrayExpression.call(this, node, state);
      return;
    }
    const indent = state.indent.repeat(state.indentLevel++);
    elements.forEach((element, index) => {
      state.write(`${index === 0 ? "[" : ","}\n${indent}${state.indent}`);
      this.CallExpression(element as never, state);
    });
    state.indentLevel--;
    state.write(`\n${indent}]`);
  },
  IfStatement(this: Generator, node: IfStatement, state: State): void {
    const { consequent, alternate } = node;
    const otherwise = alternate && (alternate.type === "IfStatement" ? alternate : braced(alternate));
    GENERATOR.IfStatement.call(this, otherwise ? { ...node, consequent: braced(consequent), alternate: otherwise } : node, state);
  },
};

export function print(code: Code): string {
  const program: Program = { type: "Program", sourceType: "module", body: statementsOf(code) };
  return generate(program, { comments: true, generator });
}
