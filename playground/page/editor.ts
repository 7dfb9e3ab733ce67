import { bracketMatching, foldEffect } from "@codemirror/language";
import { type Diagnostic, setDiagnostics } from "@codemirror/lint";
import { EditorState, type Extension } from "@codemirror/state";
import { EditorView, lineNumbers } from "@codemirror/view";
import { minimalSetup } from "codemirror";
import type { Span } from "tungsten-json";
import { byId } from "./dom.js";
import { highlighting } from "./languages.js";

/** A CodeMirror editor. Tab is left unbound, so that it moves the focus as it does everywhere else. */
export class Editor {
  readonly #view: EditorView;
  readonly #extensions: Extension;

  /** `onEdit` hears the user's edits, and not `show`. */
  constructor(id: string, label: string, extensions: Extension, onEdit?: () => void) {
    this.#view = new EditorView({ parent: byId(id) });
    this.#extensions = [
      minimalSetup,
      lineNumbers(),
      bracketMatching(),
      highlighting,
      extensions,
      EditorView.contentAttributes.of({ "aria-label": label }),
      EditorView.updateListener.of(({ docChanged }) => docChanged && onEdit?.()),
    ];
  }

  get text(): string {
    return this.#view.state.doc.toString();
  }

  show(text: string, { readOnly = false } = {}): void {
    this.#view.setState(EditorState.create({ doc: text, extensions: [this.#extensions, EditorState.readOnly.of(readOnly)] }));
  }

  /** As an edit of the user's, which can be undone. */
  replace(text: string): void {
    this.#view.dispatch({ changes: { from: 0, to: this.#view.state.doc.length, insert: text } });
  }

  fold(spans: readonly Span[]): void {
    this.#view.dispatch({ effects: spans.map(({ start, end }) => foldEffect.of({ from: start, to: end })) });
  }

  underlineSpan({ start, end }: Span, message: string): void {
    // An error at the very end has no text of its own, so it takes the last character.
    const { length } = this.text.trimEnd();
    const from = Math.max(0, Math.min(start, length - 1));
    this.#underline([{ from, to: Math.min(Math.max(end, from + 1), length), severity: "error", message }]);
  }

  /** Does nothing for a line past those that the editor holds. */
  underlineLine(line: number, message: string): void {
    const { doc } = this.#view.state;
    if (line <= doc.lines) this.#underline([{ from: doc.line(line).from, to: doc.line(line).to, severity: "error", message }]);
  }

  clearUnderline(): void {
    this.#underline([]);
  }

  #underline(diagnostics: Diagnostic[]): void {
    this.#view.dispatch(setDiagnostics(this.#view.state, diagnostics));
  }
}
