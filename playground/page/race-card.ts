import { counted, sizeText } from "../amounts.js";
import type { Contender, Outcome, Race, Work } from "../jobs.js";
import { byId, element } from "./dom.js";
import { JobRunner } from "./job-runner.js";
import { errorMessage } from "./messages.js";

const CONTENDERS: readonly (readonly [Contender, string])[] = [
  ["codegen", "Generated code"],
  ["interpreted", "Interpreter"],
  ["parse", "JSON.parse alone"],
];
const CAVEAT = "JSON.parse only decodes and parses each line: it runs no query.";

export class RaceCard {
  readonly #runner = new JobRunner("race", showRace);

  constructor(currentWork: () => Work) {
    byId("race").addEventListener("click", () => {
      draw(undefined, element("p", {}, "Racing, in turns…"));
      byId("race-bars").ariaBusy = "true";
      this.#runner.start(currentWork());
    });
  }

  /** Bars for another query or other rows would mislead. */
  reset(): void {
    this.#runner.cancel();
    draw(undefined, element("p", {}, `All three turn the same bytes into objects, here in your browser. ${CAVEAT}`));
  }
}

function showRace(outcome: Outcome<Race>): void {
  if (outcome.problem) draw(undefined, errorMessage("No race", outcome.problem));
  else draw(outcome.value, element("p", {}, verdictOf(outcome.value)));
}

function verdictOf(race: Race): string {
  const verdict = `Both backends gave the same answers. Best lap over ${lapText(race)}. ${CAVEAT}`;
  return race.rejectedLines > 0 ? `${verdict} It threw on ${counted(race.rejectedLines, "line")}, which slows it down.` : verdict;
}

function lapText({ bytes, repeats, isCut }: Race): string {
  if (isCut) return `the first ${sizeText(bytes)} of the rows`;
  return repeats > 1 ? `the rows repeated ${counted(repeats, "time")} (${sizeText(bytes)})` : `all ${sizeText(bytes)}`;
}

function draw(race: Race | undefined, verdict: HTMLElement): void {
  byId("race-bars").replaceChildren(...CONTENDERS.map(([contender, label]) => lane(contender, label, race)));
  byId("race-bars").ariaBusy = "false";
  byId("race-verdict").replaceChildren(verdict);
}

function lane(contender: Contender, label: string, race: Race | undefined): HTMLElement {
  const bar = element("span", { className: "bar", ariaHidden: "true" });
  const item = element("li", { className: contender }, element("span", {}, label), bar);
  if (!race) return item;
  const seconds = race.seconds[contender];
  const ratio = race.seconds.parse / seconds;
  bar.style.setProperty("--share", String(Math.min(...Object.values(race.seconds)) / seconds));
  item.append(
    element("b", {}, `${sizeText(race.bytes / seconds)}/s`),
    element("small", {}, `${ratio.toFixed(ratio < 1 ? 2 : 1)}×`),
  );
  return item;
}
