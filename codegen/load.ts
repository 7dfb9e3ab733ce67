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
