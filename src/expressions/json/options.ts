import { invalidOptionValue, optionsNotMapCall, optionsNotStrings } from "../../errors/json.js";
import type { Expression } from "../../ir/expression.js";
import type { Call } from "../../ir/function.js";
import { constantValue } from "../../ir/interpret.js";
import { isFoldable } from "../../ir/variables.js";
import type { MapValue } from "../../types/value.js";

/** The `map(…)` of options that a JSON function takes last. As in Spark, the case of a name does not matter. */
export class OptionMap {
  readonly #values = new Map<string, string>();

  constructor(entries: Iterable<readonly [name: string, value: string]>) {
    for (const [name, value] of entries) this.#values.set(name.toLowerCase(), value);
  }

  /** Empty if the call has no argument at `index`. */
  static ofCall(args: readonly Expression[], index: number, call: Call): OptionMap {
    if (index >= args.length) return new OptionMap([]);
    const map = args[index];
    const type = map.dataType;
    if (call.argumentFunction(index) !== "map" || type.kind !== "map" || !isFoldable(map)) throw optionsNotMapCall(call.name);
    if (type.keyType.kind !== "string" || type.valueType.kind !== "string") throw optionsNotStrings(call.name, type);
    const { keys, values } = constantValue(map) as MapValue;
    return new OptionMap(keys.map((key, position) => [String(key), String(values[position])]));
  }

  text(name: string): string | undefined {
    return this.#values.get(name.toLowerCase());
  }

  flag(name: string): boolean | undefined {
    const text = this.text(name);
    if (text === undefined) return undefined;
    if (!/^(?:true|false)$/i.test(text)) throw invalidOptionValue(name, text, "'true' or 'false'");
    return text.toLowerCase() === "true";
  }

  count(name: string): number | undefined {
    const text = this.text(name);
    if (text === undefined) return undefined;
    if (!/^\+?\d+$/.test(text) || Number(text) >= 2 ** 31)
      throw invalidOptionValue(name, text, "a whole number, from 0 to 2147483647");
    return Number(text);
  }
}
