import { javascriptLanguage } from "@codemirror/lang-javascript";
import { codeFolding, foldKeymap } from "@codemirror/language";
import { keymap } from "@codemirror/view";
import type { Preview } from "../jobs.js";
import { byId, element } from "./dom.js";
import { Editor } from "./editor.js";
import { setUpTabs } from "./tabs.js";

/** The data that drives a scanner, which would push the row loop out of sight. */
const SCANNER_TRIE = /(?<=createScanner\(\{)\n.*?\n {2}(?=\})/gs;

/** The generated JavaScript, and the plan after each rule. */
export class InternalsCard {
  readonly #editor = new Editor("source", "Generated JavaScript", [
    javascriptLanguage,
    codeFolding({ placeholderText: "the paths to scan for" }),
    keymap.of(foldKeymap),
  ]);

  constructor() {
    this.#editor.show("", { readOnly: true });
    setUpTabs(byId("tabs"));
  }

  /** Most of a query's keystrokes leave it broken, so the last code stays in view. */
  show(preview: Preview | undefined): void {
    byId("internals-summary").textContent = !preview && this.#editor.text ? "From the last query that compiled" : "";
    if (!preview) return;
    if (preview.source !== this.#editor.text) this.#showSource(preview.source);
    byId("plan").replaceChildren(planSteps(preview.explanation));
  }

  #showSource(source: string): void {
    this.#editor.show(source, { readOnly: true });
    this.#editor.fold(
      Array.from(source.matchAll(SCANNER_TRIE), ({ 0: trie, index }) => ({ start: index, end: index + trie.length })),
    );
  }
}

function planSteps(explanation: string): HTMLElement {
  const sections = explanation
    .split(/^== /m)
    .slice(1)
    .map((section) => section.trimEnd().split("\n"));
  const steps = sections.map(([heading, ...lines], index) => {
    const before = new Set(heading.startsWith("After ") ? sections[index - 1] : lines);
    const marked = lines.map((line) => element(before.has(line) ? "span" : "ins", {}, line));
    return element("li", {}, element("h3", {}, heading.replace(/ ==$/, "")), element("pre", {}, ...marked));
  });
  return element("ol", { className: "steps" }, ...steps);
}
