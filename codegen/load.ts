import { generate } from "astring";
import type { Program } from "estree";
import { type Code, statementsOf } from "./code.js";

export function print(code: Code): string {
  const program: Program = { type: "Program", sourceType: "module", body: statementsOf(code) };
  return generate(program, { comments: true });
}

/** Turns the text of one function declaration into that function, with the runtime objects in scope. */
export function load<T>(declaration: string, references: ReadonlyMap<string, unknown>): T {
  return new Function(...references.keys(), `"use strict"; return (\n${declaration});`)(...references.values());
}
