import { EditorView, placeholder } from "@codemirror/view";
import { sizeText } from "../amounts.js";
import type { Outcome, Problem, TextFile } from "../jobs.js";
import { byId, element } from "./dom.js";
import { Editor } from "./editor.js";
import { SAMPLE_ROWS } from "./examples.js";
import { onFileDrop } from "./file-drop.js";
import { JobRunner } from "./job-runner.js";
import { ndjson } from "./languages.js";
import { errorMessage, problemText } from "./messages.js";

/** A longer paste is treated as a file, which replaces the rows. */
const MAX_PASTE_LENGTH = 1_000_000;

/** The input: text in an editor, or a file too large for one, of which it shows the opening. */
export class RowsCard {
  readonly #editor: Editor;
  readonly #onChange: () => void;
  readonly #reader = new JobRunner("read", (outcome) => this.#showFile(outcome));
  #fileName = "";
  #largeFile: Blob | undefined;

  constructor(onChange: () => void) {
    this.#onChange = onChange;
    const pasting = EditorView.domEventHandlers({ paste: (event) => this.#takeLongPaste(event) });
    this.#editor = new Editor("rows", "Rows", [ndjson, pasting, placeholder('{"paste": "rows here"}')], onChange);

    const picker = byId<HTMLInputElement>("file");
    picker.addEventListener("change", () => {
      if (picker.files?.[0]) this.#read(picker.files[0]);
      picker.value = "";
    });
    byId("choose").addEventListener("click", () => picker.click());
    onFileDrop((file) => this.#read(file));
    byId("sample").addEventListener("click", () => {
      this.#showSample();
      onChange();
    });
    this.#showSample();
  }

  get rows(): Blob {
    return this.#largeFile ?? new Blob([this.#editor.text]);
  }

  mark(problem: Problem | undefined): void {
    if (problem?.inputLine) this.#editor.underlineLine(problem.inputLine, problemText(problem));
    else this.#editor.clearUnderline();
  }

  #takeLongPaste({ clipboardData }: ClipboardEvent): boolean {
    const text = clipboardData?.getData("text/plain") ?? "";
    if (text.length <= MAX_PASTE_LENGTH) return false;
    this.#read(new File([text], "the pasted text"));
    return true;
  }

  #read(file: File): void {
    this.#fileName = file.name;
    byId("rows-messages").replaceChildren(element("p", { className: "message" }, `Reading ${file.name}…`));
    this.#reader.start(file);
  }

  #showSample(): void {
    this.#reader.cancel();
    this.#show(SAMPLE_ROWS, "One JSON record on each line. Paste your own, or drop a file anywhere.");
  }

  #showFile(outcome: Outcome<TextFile>): void {
    if (outcome.problem) {
      byId("rows-messages").replaceChildren(errorMessage(`Cannot read ${this.#fileName}`, outcome.problem));
      return;
    }
    const { rows, opening, isCut } = outcome.value;
    const origin = `From ${this.#fileName}, ${sizeText(rows.size)}.`;
    if (isCut) this.#show(opening, `${origin} Only its start is shown, read-only; the query reads it all.`, rows);
    else this.#show(opening, origin);
    this.#onChange();
  }

  #show(text: string, summary: string, largeFile?: Blob): void {
    this.#largeFile = largeFile;
    this.#editor.show(text, { readOnly: largeFile !== undefined });
    byId("rows-summary").textContent = summary;
    byId("rows-messages").replaceChildren();
  }
}
