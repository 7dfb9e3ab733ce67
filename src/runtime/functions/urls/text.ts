/** The functions of URLs. */
import { hexToBytes } from "@noble/hashes/utils.js";
import { invalidUrl, undecodableUrl } from "../../../errors/urls.js";
import { binaryToString } from "../../casts/to-text.js";
import type { Regexes } from "../regex/functions.js";
import { parseUri, type Uri } from "./uri.js";

const URL_PARTS = new Map<string, (uri: Uri) => string | undefined>([
  ["PROTOCOL", ({ scheme }) => scheme],
  ["AUTHORITY", ({ authority }) => authority],
  ["USERINFO", ({ userInfo }) => userInfo],
  ["HOST", ({ host }) => host],
  ["PATH", ({ path }) => path],
  ["QUERY", ({ query }) => query],
  ["FILE", ({ path, query }) => (query === undefined ? path : `${path}?${query}`)],
  ["REF", ({ fragment }) => fragment],
]);

export function urlPart(url: string, part: string, fails: boolean): string | null {
  const uri = parseUri(url);
  if (uri === null && fails) throw invalidUrl(url);
  return (uri && URL_PARTS.get(part)?.(uri)) ?? null;
}

/** Spark takes the key as a regular expression. With no `regexes`, it is known to be plain text. */
export function urlParameter(url: string, part: string, key: string, fails: boolean, regexes?: Regexes): string | null {
  const query = part === "QUERY" ? urlPart(url, part, fails) : null;
  if (query === null) return null;
  if (regexes) {
    const regex = regexes(`(&|^)${key}=([^&]*)`);
    return regex.first(query)?.[regex.slotOf(2)] ?? null;
  }
  const found = `&${query}`.indexOf(`&${key}=`);
  if (found < 0) return null;
  const start = found + key.length + 1;
  const end = query.indexOf("&", start);
  return query.slice(start, end < 0 ? undefined : end);
}

/** As an HTML form sends it. */
export function encodeForUrl(text: string): string {
  return new URLSearchParams([["", text]]).toString().slice(1);
}

const ESCAPED_SURROGATE = /%ed%[ab][\da-f](?:%[89ab][\da-f])?/gi;

export function decodeFromUrl(text: string, fails: boolean): string | null {
  if (/%(?![\da-f]{2})/i.test(text)) {
    if (fails) throw undecodableUrl(text);
    return null;
  }
  const spaced = text.replaceAll("+", " ");
  try {
    return decodeURIComponent(spaced);
  } catch {
    // Bytes that are not UTF-8 become U+FFFD. For the bytes of a surrogate Java gives one, where a TextDecoder gives one each.
    return spaced
      .replace(ESCAPED_SURROGATE, "\ufffd")
      .replace(/(?:%..)+/g, (run) => binaryToString(hexToBytes(run.replaceAll("%", ""))));
  }
}
