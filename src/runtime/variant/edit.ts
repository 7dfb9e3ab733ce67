/** The functions that give a changed copy of a variant. The copy shares every part that is off the path. */
import { repeatedVariantKey, variantPathMismatch, variantTooLarge } from "../../errors/variant.js";
import { isVariantNull, isVariantObject, placeOfKey, VARIANT_NULL, type Variant, type VariantStep } from "../../types/variant.js";
import { timeZoneOf } from "../time/zone.js";
import { variantJson } from "./json-text.js";
import { checkedSteps, variantAt, variantChild } from "./path.js";

/** With five bytes for each null, an array this long is past Spark's limit of 128 MiB. */
const MOST_PADDED_ELEMENTS = Math.floor(2 ** 27 / 5);

/** One call of an editing function. Its `try_` form gives null where the path does not suit the variant. */
class Edit {
  readonly steps: VariantStep[];
  readonly #path: string;
  readonly #name: string;

  constructor(path: string, name: string, fewestSteps: number) {
    this.steps = checkedSteps(path, name, fewestSteps);
    this.#path = path;
    this.#name = name;
  }

  /** Follows the first `length` steps, and gives the variant with `change` made there, or `missing` made where they run out. */
  apply(
    variant: Variant,
    length: number,
    change: (found: Variant) => Variant | null,
    missing: (parent: Variant, depth: number) => Variant,
  ): Variant | null {
    const parents: Variant[] = [];
    let changed: Variant | null = variant;
    for (const step of this.steps.slice(0, length)) {
      if (!this.suits(changed, step)) return null;
      const child: Variant | null = variantChild(changed, step);
      if (child === null) return rebuilt(parents, this.steps, missing(changed, parents.length));
      parents.push(changed);
      changed = child;
    }
    changed = change(changed);
    return changed === null ? null : rebuilt(parents, this.steps, changed);
  }

  /** Whether a variant is the container that a step needs. */
  suits(variant: Variant, step: VariantStep): boolean {
    if (typeof step === "number" ? Array.isArray(variant) : isVariantObject(variant)) return true;
    if (this.isLenient) return false;
    const wanted = typeof step === "number" ? "an array" : "an object";
    throw variantPathMismatch(this.#path, this.#name, variantJson(variant, timeZoneOf("UTC")), wanted);
  }

  get isLenient(): boolean {
    return this.#name.startsWith("try_");
  }

  /** Adds `value` to `parent` under the steps from `depth` on, and makes the containers on the way. */
  create(parent: Variant, depth: number, value: Variant): Variant {
    let made = value;
    for (let index = this.steps.length - 1; index >= depth; index--) {
      const step = this.steps[index];
      if (typeof step === "number" && step >= MOST_PADDED_ELEMENTS) throw variantTooLarge(this.#name);
      const empty: Variant = typeof step === "number" ? [] : { kind: "object", keys: [], values: [] };
      made = spliced(index === depth ? parent : empty, step, 0, made);
    }
    return made;
  }
}

/** A container with `removed` entries taken out at a step, and `added` put in. An array is padded with nulls to reach it. */
function spliced(container: Variant, step: VariantStep, removed: 0 | 1, ...added: Variant[]): Variant {
  if (isVariantObject(container)) {
    const place = placeOfKey(container, step as string);
    const keys = container.keys.toSpliced(place, removed, ...added.map(() => step as string));
    return { kind: "object", keys, values: container.values.toSpliced(place, removed, ...added) };
  }
  const [elements, index] = [container as Variant[], step as number];
  if (index <= elements.length) return elements.toSpliced(index, removed, ...added);
  return elements.concat(new Array<Variant>(index - elements.length).fill(VARIANT_NULL), added);
}

function rebuilt(parents: readonly Variant[], steps: readonly VariantStep[], innermost: Variant): Variant {
  return parents.reduceRight((child, parent, depth) => spliced(parent, steps[depth], 1, child), innermost);
}

export function setInVariant(variant: Variant, path: string, value: Variant, create: boolean, name: string): Variant | null {
  const edit = new Edit(path, name, 1);
  const missing = (parent: Variant, depth: number): Variant => (create ? edit.create(parent, depth, value) : parent);
  return edit.apply(variant, edit.steps.length, () => value, missing);
}

export function insertInVariant(variant: Variant, path: string, value: Variant, name: string): Variant | null {
  const edit = new Edit(path, name, 1);
  const last = edit.steps.length - 1;
  const step = edit.steps[last];
  const insert = (parent: Variant): Variant | null => {
    if (!edit.suits(parent, step)) return null;
    if (typeof step === "number" || variantChild(parent, step) === null) return edit.create(parent, last, value);
    if (edit.isLenient) return null;
    throw repeatedVariantKey(step);
  };
  return edit.apply(variant, last, insert, (parent, depth) => edit.create(parent, depth, value));
}

export function appendInVariant(variant: Variant, path: string, value: Variant, name: string): Variant | null {
  const edit = new Edit(path, name, 0);
  const append = (found: Variant): Variant | null => (edit.suits(found, 0) ? [...(found as Variant[]), value] : null);
  return edit.apply(variant, edit.steps.length, append, (parent) => parent);
}

/** A path that is null, or that leads nowhere, changes nothing. */
export function deleteInVariant(variant: Variant | null, ...paths: (string | null)[]): Variant | null {
  return paths.reduce((left, path) => (left === null || path === null ? left : withoutPath(left, path)), variant);
}

function withoutPath(variant: Variant, path: string): Variant | null {
  const edit = new Edit(path, "variant_delete", 1);
  if (variantAt(variant, edit.steps) === null) return variant;
  const last = edit.steps.length - 1;
  const remove = (parent: Variant): Variant => spliced(parent, edit.steps[last], 1);
  return edit.apply(variant, last, remove, (parent) => parent);
}

export function stripVariantNulls(variant: Variant, inArrays: boolean): Variant {
  const strip = (items: Variant[], dropsNulls: boolean): Variant[] =>
    items.filter((item) => !(dropsNulls && isVariantNull(item))).map((item) => stripVariantNulls(item, inArrays));
  if (Array.isArray(variant)) return strip(variant, inArrays);
  if (!isVariantObject(variant)) return variant;
  const keys = variant.keys.filter((_, index) => !isVariantNull(variant.values[index]));
  return { kind: "object", keys, values: strip(variant.values, true) };
}
