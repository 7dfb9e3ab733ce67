import type { ExpressionSyntax, LateralSyntax, QuerySyntax } from "../../syntax/tree.js";

/** The names in a query's text, in lower case, before it is known what they stand for. */
export class Mentions {
  /** Every part of a name, and every string, since `a['b']` names a field. */
  readonly all = new Set<string>();
  /** As `all`, in the query's own spelling. */
  readonly spellings = new Set<string>();
  /** The first parts of names: columns, but also tables, aliases and the parameters of lambdas. */
  readonly leading = new Set<string>();
  /** What stands before `.*`, or before a field in `EXCEPT`. */
  readonly expanded = new Set<string>();
  readonly functions = new Set<string>();
  hasStar = false;
  /** Whether `FROM` has `VALUES` or a function. */
  hasOwnRows = false;

  constructor(query: QuerySyntax) {
    const pending: unknown[] = [query];
    // The tree is plain data, so this needs no word of each kind of node.
    for (const part of pending) {
      if (typeof part !== "object" || part === null) continue;
      const node = part as ExpressionSyntax;
      this.#note(node);
      if (node.kind === "literal") continue;
      const countsRows = node.kind === "call" && node.name.toLowerCase() === "count";
      for (const inner of Object.values(part)) {
        pending.push(
          countsRows && inner === node.args ? node.args.filter((arg) => arg.kind !== "star" || arg.target.length > 0) : inner,
        );
      }
    }
  }

  /** Whether the result may depend on the type of a value that is never read. */
  get showsTypes(): boolean {
    return this.functions.has("typeof");
  }

  get hasInline(): boolean {
    return this.functions.has("inline") || this.functions.has("inline_outer");
  }

  #note(node: ExpressionSyntax | LateralSyntax): void {
    if (node.kind === "name") this.#addPath(node.parts);
    else if (node.kind === "literal" && typeof node.value === "string") this.#add(node.value);
    else if (node.kind === "call") this.functions.add(node.name.toLowerCase());
    else if (node.kind === "lateral") this.hasOwnRows ||= node.form !== "view";
    else if (node.kind === "star") {
      this.hasStar = true;
      this.#addPath(node.target);
      for (const name of [...node.target.slice(-1), ...node.except.flatMap(({ parts }) => parts.slice(0, -1))]) {
        this.expanded.add(name.toLowerCase());
      }
    }
  }

  #addPath(parts: readonly string[]): void {
    if (parts.length > 0) this.leading.add(parts[0].toLowerCase());
    for (const part of parts) this.#add(part);
  }

  #add(name: string): void {
    this.spellings.add(name);
    this.all.add(name.toLowerCase());
  }
}
