import type { Code } from "../../codegen/index.js";
import type { Value } from "../types/value.js";
import type { VariantStep } from "../types/variant.js";

/**
 * Where a value is, as known while code is being generated. Every operand can be made into a JavaScript value, and most offer
 * something cheaper as well. A method may add statements to the current block, so its result is good only there and below.
 */
export interface Operand {
  /** A test that is cheap to repeat, or nothing if the value is never null. */
  isNull(): Code | undefined;
  /** The JavaScript value, or null. Ask through `Emitter.materialise`, which makes it only once. */
  value(): Code;
  /** A `STRING` as UTF-8 in the heap. */
  span?(): Span;
  /** A value that is held as a bigint, as a `Compact` or null. */
  compact?(): Code;
  /** A struct's field, which is null if the struct is. */
  field?(ordinal: number): Operand;
  /** An array's elements or a map's entries. */
  readonly items?: Items;
  /** A `VARIANT` that is still JSON in the input of a scan. */
  readonly variant?: ScannedVariant;
  /** The same operand, for a place where it is known not to be null. */
  present?(): Operand;
  /** Set if one JavaScript value stands for the whole operand, so that another function can be handed it. */
  readonly handle?: Handle;
  /** Set if the kernel can write the value as JSON straight from the input. */
  readonly copy?: Copy;
  /** Set if the kernel can do so only where a test passes, as it does in most rows. */
  readonly usually?: { when(): Code; readonly copy: Copy };
  /** Set if `value()` is a name or a literal already. */
  readonly isPlain?: true;
  /** Set if the value is known already. */
  readonly constant?: Value;
  /** Set if the value is the same for every row of a batch. */
  readonly isSteady?: true;
  /** Set if a lambda runs each time that the operand is used, so that it must not be kept for several uses. */
  readonly isLazy?: boolean;
  /** Set if no string in `value()` is a slice that keeps some longer text alive. */
  readonly isDetached?: boolean;
}

/** What an operator gives: an operand, or any JavaScript expression for the plain value. */
export type Emitted = Operand | Code;

/** Two addresses in `heap.bytes`, cheap to repeat and good until the row ends. `start` is null for NULL. */
export interface Span {
  readonly start: Code;
  readonly end: Code;
}

/** An element, or a key and its value. */
export type Item = readonly Operand[];

/** A null collection has no items. */
export interface Items {
  size(): Code;
  /** Set if `size` needs no loop. */
  readonly isSized?: boolean;
  /** Adds one loop. What `visit` adds is its body, and may `continue` or `break`. */
  each(visit: (item: Item, position: Code) => void): void;
  /** As `each`, but an empty collection gives one item of nulls. */
  eachOrOnce?(visit: (item: Item, position: Code) => void): void;
  /** The first item that passes the test, or else nulls. */
  find?(test: (item: Item, position: Code) => Code): Item;
}

export interface ScannedVariant {
  /** For the functions of `runtime/scan/variants.ts`. */
  slot(): Code;
  /** The variant at a path, or nothing if the scan cannot follow it. */
  at(steps: readonly VariantStep[]): Operand | undefined;
  /** Writes the value as the kernel's `TEXT_` flags say, which suits only some values. */
  copy(flags: number): Copy;
  /** The rows of `variant_explode`, as an array of structs. */
  entries(): Operand;
}

export interface Handle {
  readonly code: Code;
  /** Plain data that is equal for operands which reopen alike. */
  readonly key: unknown;
  reopen(code: Code): Operand;
}

export interface Copy {
  readonly frame: Code;
  /** Whether the value can hold a struct, whose null fields the kernel always writes. */
  readonly holdsStruct: boolean;
  /** The members of a `ScannedValue`. */
  describe(): (readonly [string, Code])[];
  /** Declares a `ScannedColumns` over this frame's scan, and returns its name. */
  declare(columns: Code): Code;
}

export function isOperand(emitted: Emitted): emitted is Operand {
  return "isNull" in emitted;
}
