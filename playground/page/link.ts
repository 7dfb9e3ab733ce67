// A draft in a URL's fragment, which browsers never send. It is JSON in base64url, so a link that was cut short fails to parse.
import type { Draft } from "../jobs.js";

export function fragmentOf(draft: Draft): string {
  const bytes = new TextEncoder().encode(JSON.stringify(draft));
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  return `#${base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "")}`;
}

/** `undefined` if the link is damaged. */
export function draftOf(fragment: string): Draft | undefined {
  try {
    const binary = atob(fragment.slice(1).replaceAll("-", "+").replaceAll("_", "/"));
    const bytes = Uint8Array.from(binary, (character) => character.charCodeAt(0));
    const { query, schema, timeZone, dialect, ansi } = JSON.parse(new TextDecoder("utf-8", { fatal: true }).decode(bytes));
    const hasTexts = [query, schema, timeZone].every((text) => typeof text === "string");
    const hasChoices = (dialect === "extended" || dialect === "spark") && typeof ansi === "boolean";
    return hasTexts && hasChoices ? { query, schema, timeZone, dialect, ansi } : undefined;
  } catch {
    return undefined;
  }
}
