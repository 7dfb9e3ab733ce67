import { EditorView } from "@codemirror/view";
import type { Draft, Problem } from "../jobs.js";
import { byId } from "./dom.js";
import { Editor } from "./editor.js";
import { EXAMPLES } from "./examples.js";
import { sparkSql } from "./languages.js";
import { problemText } from "./messages.js";

/** The query's editor, its settings and the list of examples. */
export class QueryCard {
  readonly #editor: Editor;
  readonly #examples = byId<HTMLSelectElement>("examples");
  readonly #schema = byId<HTMLInputElement>("schema");
  readonly #timeZone = byId<HTMLInputElement>("timeZone");
  readonly #ansi = byId<HTMLInputElement>("ansi");
  readonly #dialects = { extended: byId<HTMLInputElement>("extended"), spark: byId<HTMLInputElement>("spark") };

  constructor(onChange: () => void) {
    const onEdit = (): void => {
      this.#nameExample();
      onChange();
    };
    this.#editor = new Editor("query", "Query", [sparkSql, EditorView.lineWrapping], onEdit);
    for (const input of [this.#schema, this.#timeZone, this.#ansi, ...Object.values(this.#dialects)])
      input.addEventListener("input", onEdit);

    const placeholder = Object.assign(new Option("Examples", ""), { disabled: true });
    this.#examples.append(placeholder, ...EXAMPLES.map(({ title }) => new Option(title)));
    this.#examples.addEventListener("change", () => {
      const { query, schema = "", isExtended } = EXAMPLES[this.#examples.selectedIndex - 1];
      this.#schema.value = schema;
      if (isExtended) this.#dialects.extended.checked = true;
      this.#editor.replace(query);
    });
    this.show({ ...this.draft, ...EXAMPLES[0] });
  }

  get draft(): Draft {
    return {
      query: this.#editor.text,
      schema: this.#schema.value,
      timeZone: this.#timeZone.value,
      dialect: this.#dialects.spark.checked ? "spark" : "extended",
      ansi: this.#ansi.checked,
    };
  }

  show({ query, schema, timeZone, dialect, ansi }: Draft): void {
    this.#editor.show(query);
    this.#schema.value = schema;
    this.#timeZone.value = timeZone;
    this.#dialects[dialect].checked = true;
    this.#ansi.checked = ansi;
    this.#nameExample();
  }

  mark(problem: Problem | undefined): void {
    if (problem?.span) this.#editor.underlineSpan(problem.span, problemText(problem));
    else this.#editor.clearUnderline();
    this.#schema.ariaInvalid = String(problem?.setting === "schema");
    this.#timeZone.ariaInvalid = String(problem?.setting === "timeZone");
  }

  #nameExample(): void {
    const draft = this.draft;
    this.#examples.value =
      EXAMPLES.find(({ query, schema = "" }) => query === draft.query && schema === draft.schema)?.title ?? "";
  }
}
