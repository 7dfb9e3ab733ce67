import { SchemaInference } from "../../runtime/json/schema-inference.js";
import type { DataType } from "../../types/data-type.js";
import { lineEnd } from "../input/lines.js";
import { addRecord } from "./json-input.js";
import { KeySieve } from "./key-sieve.js";
import { type Key, Keys, KeyWalker, type Stranger } from "./key-walker.js";
import type { Usage } from "./usage.js";

export interface WatchPlan {
  readonly usage: Usage;
  /** The columns that no record is yet known to have. */
  readonly unseen: readonly string[];
  /** With a declared schema keys match exactly and others are not wanted, so there is only `unseen` to look for. */
  readonly isInferred: boolean;
  /** Whether the query reads `_raw`, so that lines must stay as they are. */
  readonly readsRaw: boolean;
}

/** The first line with a field that the query would lose. */
export interface Loss {
  readonly lineStart: number;
  readonly path: string;
}

/** As much as the scanner does best with. */
const WINDOW_BYTES = 64 << 10;
const NO_DATA = /^\s*:\s*(?:null|\{\s*\}|\[\s*\])/;

/** Looks through NDJSON for the keys that a sample missed. A key in another letter case is respelled, in place, as the schema has it. */
export class KeyWatch {
  readonly #plan: WatchPlan;
  readonly #record: Keys;
  #unseen: Key[];
  #sieve: KeySieve | undefined;

  constructor(plan: WatchPlan) {
    this.#plan = plan;
    this.#record = new Keys(plan.usage);
    this.#unseen = [...this.#record.byName.values()].filter(({ name }) => plan.unseen.includes(name));
  }

  get unseen(): string[] {
    return this.#unseen.map(({ name }) => name);
  }

  inspect(bytes: Buffer): Loss | undefined {
    for (let start = 0; start < bytes.length && (this.#plan.isInferred || this.#unseen.length > 0); ) {
      const end = lineEnd(bytes, start + WINDOW_BYTES) + 1;
      const loss = this.#inspectWindow(bytes.subarray(start, end));
      if (loss) return { ...loss, lineStart: start + loss.lineStart };
      start = end;
    }
    return undefined;
  }

  #inspectWindow(bytes: Buffer): Loss | undefined {
    const walker = new KeyWalker(bytes);
    this.#sieve ??= new KeySieve(this.#watched(), this.unseen);
    const suspects = this.#sieve.suspectsIn(bytes);
    for (let start = 0, line = 0, next = 0; start < bytes.length && next !== suspects?.length; line++) {
      const end = lineEnd(bytes, start);
      if (!suspects || suspects[next] === line) {
        next++;
        const path = this.#inspectLine(walker, bytes, start, end);
        if (path !== undefined) return { lineStart: start, path };
        this.#dropSeen();
      }
      start = end + 1;
    }
    return undefined;
  }

  #watched(): Usage {
    if (this.#plan.isInferred) return this.#plan.usage;
    return { isWhole: false, fields: this.unseen.map((name) => ({ name, isRead: true })) };
  }

  #dropSeen(): void {
    if (!this.#unseen.some(({ isSeen }) => isSeen)) return;
    this.#unseen = this.#unseen.filter(({ isSeen }) => !isSeen);
    this.#sieve = undefined;
  }

  /** Returns the path of a field that would be lost. */
  #inspectLine(walker: KeyWalker, bytes: Buffer, start: number, end: number): string | undefined {
    let respelled = false;
    let lineType: DataType | undefined;
    for (const stranger of walker.strangersIn(start, end, this.#record)) {
      const { name, owner } = stranger;
      const twin = owner.readByFoldedName.get(name.toLowerCase());
      if (!this.#plan.isInferred || !(twin || owner.isWhole)) continue;
      if (!twin && NO_DATA.test(bytes.toString("latin1", stranger.end, stranger.end + 16))) continue;
      // Inference has the last word, since it passes over malformed lines and fields with nothing in them.
      lineType ??= typeOfLine(bytes.toString("utf8", start, end));
      if (!hasPath(lineType, [...owner.path, name])) continue;
      const standsAlone = twin !== undefined && !hasPath(lineType, [...owner.path, twin.name]);
      if (standsAlone && this.#respell(bytes, stranger, twin)) respelled = true;
      else if (standsAlone || owner.isWhole) return [...owner.path, name].join(".");
    }
    // What lies under a respelled key has not been walked yet.
    return respelled ? this.#inspectLine(walker, bytes, start, end) : undefined;
  }

  #respell(bytes: Buffer, { start, end }: Stranger, key: Key): boolean {
    if (this.#plan.readsRaw || key.bytes.length > end - start) return false;
    key.bytes.copy(bytes.fill(" ", start, end), start);
    return true;
  }
}

function typeOfLine(line: string): DataType {
  const inference = new SchemaInference("spark");
  addRecord(inference, line);
  return inference.schema();
}

function hasPath(type: DataType, path: readonly string[]): boolean {
  if (path.length === 0) return true;
  if (type.kind === "array") return hasPath(type.elementType, path);
  return type.kind === "struct" && type.fields.some(({ name, dataType }) => name === path[0] && hasPath(dataType, path.slice(1)));
}
