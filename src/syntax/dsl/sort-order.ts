import type { ExpressionSyntax, SortKeySyntax } from "../tree.js";

/** A key for `orderBy`, with its direction. `asc` and `desc` make one. */
export class SortOrder {
  readonly syntax: SortKeySyntax<ExpressionSyntax>;

  constructor(key: ExpressionSyntax, isDescending: boolean, nullsFirst: boolean) {
    this.syntax = { key, isDescending, nullsFirst };
  }
}
