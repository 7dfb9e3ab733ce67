import { unknownCollation } from "../errors/schema.js";
import { BINARY_COLLATION } from "../types/data-type.js";

const COMMON = [BINARY_COLLATION, "UTF8_LCASE", "UNICODE", "UNICODE_CI", "UNICODE_CI_AI"];
const UTF8 = /^UTF8_(?:BINARY|LCASE)(?:_RTRIM)?$/;
const ICU = /^(UNICODE|[A-Z]{2,3})(_[A-Z]{4})?(_[A-Z]{3})?((?:_(?:[CA][IS]|RTRIM)){0,3})$/;

/** Spark's own spelling of a collation's name, such as `sr_Cyrl_SRB_CI_AI`. */
export function collationName(written: string): string {
  const name = written.toUpperCase();
  if (UTF8.test(name)) return name;
  const [, language, script = "", country = "", suffix = ""] = ICU.exec(name) ?? [];
  const modifiers = suffix.split("_").slice(1);
  const conflicts = new Set(modifiers.map((modifier) => modifier[0])).size < modifiers.length;
  if (!language || conflicts || !isLocale(language, script + country)) throw unknownCollation(written, COMMON);
  const locale = language === "UNICODE" ? language : language.toLowerCase() + script.slice(0, 2) + script.slice(2).toLowerCase();
  return [locale + country, ...["CI", "AI", "RTRIM"].filter((modifier) => modifiers.includes(modifier))].join("_");
}

function isLocale(language: string, region: string): boolean {
  return language === "UNICODE" ? region === "" : Intl.Collator.supportedLocalesOf(language).length > 0;
}
