import { counted } from "../amounts.js";
import type { Outcome, Problem, Table } from "../jobs.js";
import { byId, element } from "./dom.js";
import { errorMessage, warningMessage } from "./messages.js";

const NUMERIC_TYPE = /^(tinyint|smallint|int|bigint|float|double|decimal)/;
const SETTING_TITLES = { schema: "In the schema", timeZone: "In the time zone" };

export function showPending(): void {
  byId("result").ariaBusy = "true";
}

export function showResult(outcome: Outcome<Table>): void {
  const [summary, messages, content] = outcome.problem
    ? ["", [errorMessage(placeOf(outcome.problem), outcome.problem)], []]
    : [summaryOf(outcome.value), outcome.value.warnings.map(warningMessage), contentOf(outcome.value)];
  byId("result-summary").textContent = summary;
  byId("result-messages").replaceChildren(...messages);
  byId("result").replaceChildren(...content);
  byId("result").ariaBusy = "false";
}

function placeOf({ setting, inputLine, span }: Problem): string {
  if (setting) return SETTING_TITLES[setting];
  if (inputLine) return `On line ${inputLine} of the rows`;
  return span ? "In the query" : "Cannot run the query";
}

function summaryOf({ rowsRead, rowsWritten, cells }: Table): string {
  const counts = `${counted(rowsRead, "row")} in, ${rowsWritten.toLocaleString("en-US")} out`;
  return cells.length < rowsWritten ? `${counts}; showing the first ${cells.length}` : counts;
}

function contentOf({ columns, cells, rowsRead }: Table): HTMLElement[] {
  const alignments = columns.map(({ type }) => (NUMERIC_TYPE.test(type) ? "number" : "text"));
  const headings = columns.map(({ name, type }, index) =>
    element("th", { className: alignments[index] }, element("span", {}, name), element("small", { title: type }, type)),
  );
  const rows = cells.map((row) => element("tr", {}, ...row.map((cell, index) => cellOf(cell, alignments[index]))));
  const table = element("table", {}, element("thead", {}, element("tr", {}, ...headings)), element("tbody", {}, ...rows));
  if (rows.length > 0) return [table];
  return [table, element("p", { className: "empty" }, rowsRead === 0 ? "Paste some rows, or drop a file." : "No row matches.")];
}

function cellOf(text: string | null, className: string): HTMLElement {
  return element("td", { className }, text ?? element("span", { className: "null" }, "NULL"));
}
