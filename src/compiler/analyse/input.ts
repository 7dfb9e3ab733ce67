import type { Variable } from "../../ir/expression.js";
import { reference } from "../../ir/leaves.js";
import { type DataType, StringType, type StructField } from "../../types/data-type.js";
import { RAW_COLUMN } from "../../types/names.js";
import type { Analysis } from "./analysis.js";
import { type Column, newColumn, positionsOf, type Relation } from "./relation.js";

/** The input's columns: those that are listed, which `*` stands for, and the strings that exist once a query names them. */
export class Input {
  readonly variables: Variable[] = [];
  /** Whether a `*` has stood for the listed columns. */
  isStarred = false;
  readonly takesAnyName: boolean;
  readonly #analysis: Analysis;
  readonly #listed: readonly Column[];
  readonly #unlisted = new Map<string, Column>();

  constructor(analysis: Analysis, fields: readonly StructField[], takesAnyName: boolean) {
    this.#analysis = analysis;
    this.takesAnyName = takesAnyName;
    this.#listed = fields.map(({ name, dataType }) => this.#newColumn(name, dataType));
  }

  relation(table: readonly string[]): Relation {
    const qualifier = table.map((part) => part.toLowerCase());
    this.#analysis.count(this.#listed.length);
    return { columns: this.#listed.map((column) => ({ ...column, qualifier })), steps: [], open: { input: this, qualifier } };
  }

  get unlisted(): Column[] {
    return [...this.#unlisted.values()];
  }

  /** An unlisted column that the query has named before. */
  known(name: string): Column | undefined {
    return this.#unlisted.get(name.toLowerCase());
  }

  /** Makes an unlisted column, if the input can have one of this name. */
  discover(name: string): Column | undefined {
    const isRaw = name.toLowerCase() === RAW_COLUMN;
    if ((!isRaw && !this.takesAnyName) || positionsOf(name, this.#listed).length > 0) return undefined;
    const column = this.#newColumn(isRaw ? RAW_COLUMN : name, StringType());
    this.#unlisted.set(name.toLowerCase(), column);
    return column;
  }

  #newColumn(name: string, dataType: DataType): Column {
    const variable = this.#analysis.newVariable(name, dataType);
    this.variables.push(variable);
    return newColumn(name, reference(variable));
  }
}
