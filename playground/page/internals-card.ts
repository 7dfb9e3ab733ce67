import { javascriptLanguage } from "@codemirror/lang-javascript";
import { codeFolding, foldKeymap } from "@codemirror/language";
import { keymap } from "@codemirror/view";
import type { Preview } from "../jobs.js";
import { byId, element } from "./dom.js";
import { Editor } from "./editor.js";
import { setUpTabs } from "./tabs.js";

/** What stands before a row loop, and would push it out of sight. */
const SET_UP = /(?<=^function \w+\(\) \{)(?:\n {2}(?!function run).*)+/gm;

/** The generated JavaScript, and the plan after each rule. */
export class InternalsCard {
  readonly #editor = new Editor("source", "Generated JavaScript", [
    javascriptLanguage,
    codeFolding({ placeholderText: "constants, paths and helpers" }),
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
      Array.from(source.matchAll(SET_UP), ({ 0: lines, index }) => ({ start: index, end: index + lines.length })),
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
