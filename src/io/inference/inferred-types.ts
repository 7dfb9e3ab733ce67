import type { QueryError } from "../../errors/query-error.js";
import { BATCH_BYTES } from "../batch.js";
import { Inference } from "./inference.js";
import type { Fit, QueryFitter } from "./query-fitter.js";
import { includesReach, type Reach, reachOfField } from "./reach.js";
import { fieldOf, hasUntyped } from "./remarks.js";
import type { Sample } from "./sample.js";
import { emptyObject, type InferenceRules, innermost, type Shape } from "./shape.js";

/** A little under a batch, which ends at a line's end. */
export const SAMPLE_BYTES = BATCH_BYTES * 0.9;
/** For a query that takes an object whole or reads a field with no type yet, since later records are likelier to change those. */
const LARGE_SAMPLE_BYTES = 8 * BATCH_BYTES;
/** How far to read for types that suit a query, before saying why nothing comes out. */
const SILENT_SEARCH_BYTES = 256 * BATCH_BYTES;
/** The errors that wider types could mend. */
const FAULT_OF_TYPES = /^(DATATYPE_MISMATCH|FIELD_NOT_FOUND|INVALID_EXTRACT|EXCEPT_NESTED|GROUP_EXPRESSION_TYPE|UDTF_ALIAS)/;
const FAULT_OF_EXPANSION = /^(CANNOT_RESOLVE_STAR|UNRESOLVED_COLUMN|NUM_COLUMNS_MISMATCH|ASSIGNMENT_ARITY)/;

/** The types of the records for one query, which settle as samples are taken. */
export class InferredTypes {
  readonly inference: Inference;
  readonly fitter: QueryFitter;
  readonly #warn: (message: string) => void;
  #last: { readonly changes: number; readonly fit: Fit } | undefined;

  constructor(fitter: QueryFitter, rules: InferenceRules, warn: (message: string) => void) {
    this.inference = new Inference({ rules, shape: emptyObject(), reach: fitter.widestReach });
    this.fitter = fitter;
    this.#warn = warn;
  }

  /**
   * Grows the sample to `least` bytes, or by default to what suits the query, and further while the query cannot take its types.
   * What the query can reach depends on the types, so the two are worked out in turns.
   */
  async settle(sample: Sample, least?: number): Promise<Fit> {
    for (let bytes = 1; ; ) {
      await sample.growTo(bytes);
      const fit = this.#fit();
      if (fit.error && !this.mayMend(fit.error)) return fit;
      const reach = fit.reach ?? this.fitter.widestReach;
      const hasGrown = !includesReach(this.inference.reach, reach);
      if (hasGrown || !includesReach(reach, this.inference.reach)) this.inference.reach = reach;
      if (hasGrown) {
        bytes = Math.max(sample.bytes, 1);
        await sample.startAgain();
      } else if (fit.error) {
        if (!(await this.#searchOn(sample, fit.error))) return fit;
        bytes = 4 * sample.bytes + 1;
      } else {
        const needsLarge = sample.bytes >= SAMPLE_BYTES && isUnsettled(this.inference.shape, reach);
        const wanted = least ?? (needsLarge || this.#lacksColumn(fit, sample) ? LARGE_SAMPLE_BYTES : SAMPLE_BYTES);
        if (bytes >= wanted || !sample.canGrow) return fit;
        bytes = wanted;
      }
    }
  }

  mayMend({ code }: QueryError): boolean {
    const { hasStar, hasInline } = this.fitter.mentions;
    return FAULT_OF_TYPES.test(code) || ((hasStar || hasInline) && FAULT_OF_EXPANSION.test(code));
  }

  #fit(): Fit {
    const { changes, shape } = this.inference;
    if (this.#last?.changes !== changes) this.#last = { changes, fit: this.fitter.fit(shape) };
    return this.#last.fit;
  }

  #lacksColumn({ reach }: Fit, sample: Sample): boolean {
    const lacks = ([name, inner]: [string, Reach]): boolean => inner !== "unread" && !fieldOf(this.inference.shape, name);
    return sample.bytes >= SAMPLE_BYTES && [...(reach?.named ?? [])].some(lacks);
  }

  /** Returns whether to read on, for a record that gives the query types that it can take. */
  async #searchOn(sample: Sample, error: QueryError): Promise<boolean> {
    if (!sample.canGrow) return false;
    if (sample.bytes >= SAMPLE_BYTES) sample.checkIsJson();
    if (!sample.isLive && sample.bytes < SILENT_SEARCH_BYTES) return true;
    const { shape } = this.inference;
    const { all, leading } = this.fitter.mentions;
    if (!hasUntyped(shape, all) && [...leading].every((name) => fieldOf(shape, name))) return false;
    this.#warn(`reading on for a record that settles the types, since so far ${error.reason}`);
    await sample.waitForMore();
    return true;
  }
}

function isUnsettled(shape: Shape, reach: Reach): boolean {
  const inner = innermost(shape);
  if (reach === "unread" || inner.kind !== "struct") return reach !== "unread" && inner.kind === "void";
  if (reach === "whole" || reach.others === "whole") return true;
  return [...inner.fields].some(([key, field]) => isUnsettled(field, reachOfField(reach, key) ?? "unread"));
}
