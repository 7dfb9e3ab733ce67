import type { Expected, TrieNode } from "../../runtime/scan/trie.js";
import type { TriePlace } from "../../runtime/scan/trie-place.js";

/** A call of one of `TriePlace`'s methods. */
export type PlaceCall = readonly [method: keyof TriePlace, ...args: unknown[]];

/**
 * A place in a JSON text that a query wants something of. It only notes what is asked. The generated code makes the same calls on
 * a `TriePlace`, which is where cells get their numbers, so the code can name them.
 */
export class Place {
  /** Its path, such as `$.items[*].price`. No two places have the same. */
  readonly label: string;
  /** The calls that lead to it from the root. */
  readonly route: readonly PlaceCall[];
  readonly #demands = new Map<string, PlaceCall>();
  readonly #below = new Map<string, Place>();
  #refusedKeys: TrieNode["refusedKeys"];

  constructor(label = "$", route: readonly PlaceCall[] = []) {
    this.label = label;
    this.route = route;
  }

  child(step: string | number): Place {
    const suffix = typeof step === "string" && /^\w+$/.test(step) ? `.${step}` : `[${JSON.stringify(step)}]`;
    const isNewKey = typeof step === "string" && !this.#below.has(suffix);
    const isRefused = isNewKey && (this.#refusedKeys === "all others" || this.#refusedKeys?.includes(step.toLowerCase()));
    const place = this.#step(suffix, ["child", step]);
    return isRefused ? place.expect("absent") : place;
  }

  anyCase(key: string): Place {
    const lowerCase = key.toLowerCase();
    return this.#step(`:${/^\w+$/.test(lowerCase) ? lowerCase : JSON.stringify(lowerCase)}`, ["anyCase", lowerCase]);
  }

  elements(): Place {
    return this.#step("[*]", ["elements"]);
  }

  values(): Place {
    return this.#step(".*", ["values"]);
  }

  members(): Place {
    return this.#step(" member", ["members"]);
  }

  keys(of: "entries" | "members" = "entries"): Place {
    return of === "entries" ? this.#step(".* key", ["keys"]) : this.#step(" member key", ["keys", of]);
  }

  expect(expected: Expected): this {
    return this.demand("expect", expected);
  }

  fitting(bits: number): this {
    return this.demand("fitting", bits);
  }

  /** Spares the keys that have a place by now. One that gets a place later is still refused. */
  refuse(keys: TrieNode["refusedKeys"]): this {
    this.#refusedKeys = keys;
    return this.demand("refuse", keys);
  }

  /** Notes a call that makes the scan check something here. */
  demand(...call: PlaceCall): this {
    this.#demands.set(JSON.stringify(call), call);
    return this;
  }

  /** Each place from here down that has a demand or ends a path. Together they make the whole trie. */
  *ends(): Generator<{ label: string; route: readonly PlaceCall[]; demands: readonly PlaceCall[] }> {
    if (this.#demands.size > 0 || this.#below.size === 0)
      yield { label: this.label, route: this.route, demands: [...this.#demands.values()] };
    for (const place of this.#below.values()) yield* place.ends();
  }

  #step(suffix: string, call: PlaceCall): Place {
    const place = this.#below.get(suffix) ?? new Place(this.label + suffix, [...this.route, call]);
    this.#below.set(suffix, place);
    return place;
  }
}
