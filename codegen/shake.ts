import { parse } from "acorn";
import type { Identifier, Node, Program } from "estree";
import { namesIn } from "./walk.js";

interface Declaration {
  readonly text: string;
  readonly uses: ReadonlySet<string>;
}

/** A module with no imports, whose top level holds only declarations, from which one can take just some exports. */
export class ShakeableModule {
  readonly #inOrder: Declaration[] = [];
  readonly #byName = new Map<string, Declaration>();
  readonly #exported = new Map<string, string>();

  constructor(text: string) {
    const { body } = parse(text, { ecmaVersion: 2022, sourceType: "module" }) as unknown as Program;
    const add = (name: Node, node: Node, before: string, after: string): void => {
      const { start, end } = node as Node & { start: number; end: number };
      const declaration = { text: before + text.slice(start, end) + after, uses: namesIn(node) };
      this.#inOrder.push(declaration);
      for (const declared of namesIn(name)) this.#byName.set(declared, declaration);
    };
    for (const node of body) {
      if (node.type === "FunctionDeclaration" || node.type === "ClassDeclaration") add(node.id, node, "", "");
      else if (node.type === "VariableDeclaration")
        for (const item of node.declarations) add(item.id, item, `${node.kind} `, ";");
      else if (node.type === "ExportNamedDeclaration" && !node.declaration) {
        for (const { exported, local } of node.specifiers)
          this.#exported.set((exported as Identifier).name, (local as Identifier).name);
      } else throw new Error(`A module to shake holds only declarations, but this has a ${node.type}`);
    }
  }

  /** Statements that declare the named exports, with all that they reach hidden inside. */
  take(exports: readonly string[]): string {
    const locals = exports.map((name) => {
      const local = this.#exported.get(name);
      if (local === undefined) throw new Error(`The module does not export ${name}`);
      return local;
    });
    const reached = new Set(locals.map((name) => this.#byName.get(name)));
    for (const declaration of reached) {
      for (const name of declaration?.uses ?? []) reached.add(this.#byName.get(name));
    }
    const kept = this.#inOrder.filter((declaration) => reached.has(declaration)).map(({ text }) => text);
    return `const [${exports.join(", ")}] = (() => {\n${kept.join("\n")}\nreturn [${locals.join(", ")}];\n})();\n`;
  }
}
