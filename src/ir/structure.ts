import { Instance } from "./instance.js";

/** Gives equal plain data equal keys. Anything else, such as a function, is equal only to itself. */
export class StructuralKeys {
  readonly #ofObject = new Map<object, string>();
  readonly #ofText = new Map<string, string>();

  keyOf(value: unknown): string {
    if (typeof value === "string") return JSON.stringify(value);
    if (typeof value === "bigint") return `${value}n`;
    if (value === null || (typeof value !== "object" && typeof value !== "function")) {
      return Object.is(value, -0) ? "-0" : String(value);
    }
    let key = this.#ofObject.get(value);
    if (key === undefined) {
      const text = this.#describe(value) ?? `@${this.#ofObject.size}`;
      key = this.#ofText.get(text) ?? `#${this.#ofText.size}`;
      this.#ofText.set(text, key);
      this.#ofObject.set(value, key);
    }
    return key;
  }

  #describe(value: object): string | undefined {
    if (value instanceof Instance) return `new ${this.keyOf(value.factory)}${this.keyOf(value.args)}`;
    if (value instanceof Uint8Array) return `bytes ${value}`;
    if (Array.isArray(value)) return `[${value.map((item) => this.keyOf(item))}]`;
    if (typeof value === "function" || value.constructor !== Object) return undefined;
    return `{${Object.entries(value).map(([name, item]) => `${JSON.stringify(name)}:${this.keyOf(item)}`)}}`;
  }
}
