import { sizeText } from "../amounts.js";
import type { Outcome, Preview, Work } from "../jobs.js";
import { byId } from "./dom.js";
import { InternalsCard } from "./internals-card.js";
import { JobRunner } from "./job-runner.js";
import { draftOf, fragmentOf } from "./link.js";
import { announce, complain } from "./messages.js";
import { QueryCard } from "./query-card.js";
import { RaceCard } from "./race-card.js";
import { showPending, showResult } from "./result-card.js";
import { RowsCard } from "./rows-card.js";

const TYPING_PAUSE_MILLISECONDS = 120;
const MODULE_NAME = "query.mjs";

const queryCard = new QueryCard(onChange);
const rowsCard = new RowsCard(onChange);
const internalsCard = new InternalsCard();
const raceCard = new RaceCard(currentWork);
const previewer = new JobRunner("preview", showPreview);
const moduleBuilder = new JobRunner("module", saveModule);
let pause: number | undefined;

function currentWork(): Work {
  return { draft: queryCard.draft, rows: rowsCard.rows };
}

function onChange(): void {
  discardAnswers();
  pause = setTimeout(() => {
    updateAddress();
    previewer.start(currentWork());
  }, TYPING_PAUSE_MILLISECONDS);
}

function discardAnswers(): void {
  clearTimeout(pause);
  previewer.cancel();
  raceCard.reset();
  showPending();
}

function showPreview(outcome: Outcome<Preview>): void {
  const table = outcome.problem ? outcome : outcome.value.table;
  showResult(table);
  queryCard.mark(table.problem);
  rowsCard.mark(table.problem);
  internalsCard.show(outcome.problem ? undefined : outcome.value);
}

function updateAddress(): void {
  history.replaceState(null, "", fragmentOf(queryCard.draft));
}

function openLink(): void {
  const draft = draftOf(location.hash);
  if (draft) queryCard.show(draft);
  else if (location.hash) complain("This link is damaged", { reason: "it may have been cut short", hint: "ask for it again" });
  discardAnswers();
  previewer.start(currentWork());
}

async function copyLink(): Promise<void> {
  updateAddress();
  try {
    await navigator.clipboard.writeText(location.href);
    announce("Link copied. It holds the query and its settings, but not the rows.");
  } catch {
    complain("Cannot copy the link", { reason: "the browser did not allow it", hint: "copy it from the address bar" });
  }
}

function saveModule(outcome: Outcome<string>): void {
  if (outcome.problem) {
    complain("Cannot build the module", outcome.problem);
    return;
  }
  const file = new Blob([outcome.value], { type: "text/javascript" });
  const href = URL.createObjectURL(file);
  Object.assign(document.createElement("a"), { href, download: MODULE_NAME }).click();
  URL.revokeObjectURL(href);
  announce(`${MODULE_NAME} is ${sizeText(file.size)}, with no imports and no eval.`);
}

byId("share").addEventListener("click", copyLink);
byId("download").addEventListener("click", () => moduleBuilder.start(queryCard.draft));
addEventListener("hashchange", openLink);
openLink();
