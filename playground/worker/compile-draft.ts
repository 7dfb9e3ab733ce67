import { type CompileOptions, compile, type Query } from "tungsten-json";
import type { Draft, Setting } from "../jobs.js";
import { problemOf, Refusal } from "./problems.js";

export function compileDraft(draft: Draft, options: CompileOptions = {}): Query {
  return compile(draft.query, {
    schema: checkedSetting(draft, "schema"),
    timeZone: checkedSetting(draft, "timeZone"),
    openSchema: true,
    dialect: draft.dialect,
    ansi: draft.ansi,
    ...options,
  });
}

/** Tries a setting by itself, so that the page can mark the field that is at fault. */
function checkedSetting(draft: Draft, setting: Setting): string | undefined {
  const value = draft[setting].trim() || undefined;
  try {
    compile("SELECT 1", { [setting]: value, backend: "interpreted" });
    return value;
  } catch (error) {
    throw new Refusal({ ...problemOf(error), span: undefined, setting });
  }
}
