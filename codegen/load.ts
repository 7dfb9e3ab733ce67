import { GENERATOR, type Generator, generate, type State } from "astring";
import type { ObjectExpression, Program } from "estree";
import { type Code, statementsOf } from "./code.js";
import { sizeOf } from "./walk.js";

/** astring gives each property a line, under which a schema or a trie would bury the code. */
const generator = {
  ...GENERATOR,
  ObjectExpression(this: Generator, node: ObjectExpression, state: State): void {
    if (!isShort(node)) {
      GENERATOR.ObjectExpression.call(this, node, state);
      return;
    }
    node.properties.forEach((property, index) => {
      state.write(index === 0 ? "{ " : ", ");
      this.Property(property as never, state);
    });
    state.write(" }");
  },
};

const SHORT_NODES = 24;

function isShort(node: ObjectExpression): boolean {
  return node.properties.length > 0 && node.properties.length < SHORT_NODES && sizeOf([node]) <= SHORT_NODES;
}

export function print(code: Code): string {
  const program: Program = { type: "Program", sourceType: "module", body: statementsOf(code) };
  return generate(program, { comments: true, generator });
}

/** Turns the text of one function declaration into that function, with the runtime objects in scope. */
export function load<T>(declaration: string, references: ReadonlyMap<string, unknown>): T {
  return makeFunction([...references.keys()], `"use strict"; return (\n${declaration});`)(...references.values()) as T;
}

/** The environment allows no code to be made from text, as under a Content Security Policy. */
export class EvalForbidden extends Error {}

function makeFunction(parameters: readonly string[], body: string): (...values: unknown[]) => unknown {
  try {
    return new Function(...parameters, body) as (...values: unknown[]) => unknown;
  } catch (error) {
    // Hosts refuse with errors of several kinds. These two are about the code itself.
    throw error instanceof SyntaxError || error instanceof RangeError
      ? error
      : new EvalForbidden("this environment forbids new Function");
  }
}
