import type { Problem } from "../jobs.js";
import { byId, element } from "./dom.js";

const NOTICE_MILLISECONDS = 4000;

export function problemText({ reason, hint }: Problem): string {
  return hint ? `${reason}; ${hint}` : reason;
}

export function errorMessage(title: string, problem: Problem): HTMLElement {
  const code = problem.code ? [element("code", {}, problem.code)] : [];
  return element("p", { className: "message error" }, element("strong", {}, `${title}: `), problemText(problem), ...code);
}

export function warningMessage(text: string): HTMLElement {
  return element("p", { className: "message warning" }, text);
}

/** Says that something worked, and goes away by itself. */
export function announce(text: string): void {
  const notice = element("p", { className: "message" }, text);
  byId("notice").replaceChildren(notice);
  setTimeout(() => notice.remove(), NOTICE_MILLISECONDS);
}

/** Says that something failed, and stays until it is dismissed or replaced. */
export function complain(title: string, problem: Problem): void {
  const notice = errorMessage(title, problem);
  const dismiss = element("button", {}, "Dismiss");
  dismiss.addEventListener("click", () => notice.remove());
  notice.append(dismiss);
  byId("notice").replaceChildren(notice);
}
