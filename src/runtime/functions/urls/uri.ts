/** URIs as `java.net.URI` reads them: by RFC 2396, which is far stricter than a browser's `URL`, and changes nothing. */

export interface Uri {
  readonly scheme?: string;
  readonly authority?: string;
  readonly userInfo?: string;
  readonly host?: string;
  /** Absent where the scheme has no slash after it, as in `mailto:a@b.c`. */
  readonly path?: string;
  readonly query?: string;
  readonly fragment?: string;
}

const PARTS = /^(?:([^:/?#]*):)?((?:\/\/([^/?#]*))?([^?#]*)(?:\?([^#]*))?)(?:#(.*))?$/s;
const SCHEME = /^[A-Za-z][A-Za-z\d+.-]*$/;
/** No part may have these. Beyond ASCII, only controls and spaces are refused. */
const FORBIDDEN = /[\p{Cc}\p{Z}"<>\\^`{|}]/u;
const BAD_ESCAPE = /%(?![\dA-Fa-f]{2})/;
const BRACKET = /[[\]]/;
const SERVER = /^(?:([^@[\]]*)@)?(\[[^\]]*\]|[^:]*)(?::(\d*))?$/;
const LABEL = /^(?!-)[A-Za-z\d-]+(?<!-)$/;

/** Null if Java would refuse it. */
export function parseUri(text: string): Uri | null {
  if (FORBIDDEN.test(text)) return null;
  const [, scheme, rest, authority, path, query, fragment] = PARTS.exec(text) as (string | undefined)[] as string[];
  if (scheme !== undefined && !SCHEME.test(scheme)) return null;
  if (fragment !== undefined && (fragment.includes("#") || BAD_ESCAPE.test(fragment))) return null;
  if (scheme !== undefined && !rest.startsWith("/")) return rest === "" || BAD_ESCAPE.test(rest) ? null : { scheme, fragment };
  if (BRACKET.test(path) || BAD_ESCAPE.test(path) || BAD_ESCAPE.test(query ?? "")) return null;
  if (!authority) return rest === "//" && fragment === undefined ? null : { scheme, path, query, fragment };
  // An authority that names no server, such as one with an underscore, is still an authority.
  const server = parseServer(authority);
  if (!server && (BRACKET.test(authority) || BAD_ESCAPE.test(authority))) return null;
  return { scheme, authority, userInfo: server?.userInfo, host: server?.host, path, query, fragment };
}

function parseServer(authority: string): Pick<Uri, "userInfo" | "host"> | undefined {
  const match = SERVER.exec(authority);
  if (!match) return undefined;
  const [, userInfo, host, port] = match;
  if (Number(port) >= 2 ** 31 || (!host.startsWith("[") && BAD_ESCAPE.test(authority))) return undefined;
  const isHost = host.startsWith("[") ? isIpv6(host.slice(1, -1)) && host.endsWith("]") : isIpv4(host) || isHostName(host);
  return isHost && !BAD_ESCAPE.test(userInfo ?? "") ? { userInfo, host } : undefined;
}

function isIpv4(text: string): boolean {
  return /^\d+\.\d+\.\d+\.\d+$/.test(text) && text.split(".").every((byte) => Number(byte) <= 255);
}

function isHostName(text: string): boolean {
  const labels = text.replace(/\.$/, "").split(".");
  return labels.every((label) => LABEL.test(label)) && (labels.length === 1 || !/^\d/.test(labels[labels.length - 1]));
}

function isIpv6(text: string): boolean {
  const address = /^([^%]+)(?:%[\w.]+)?$/.exec(text)?.[1] ?? "";
  const last = address.slice(address.lastIndexOf(":") + 1);
  const halves = (isIpv4(last) ? `${address.slice(0, -last.length)}0:0` : address).split("::");
  const groups = halves.flatMap((half) => (half === "" ? [] : half.split(":")));
  const hasRightCount = halves.length === 1 ? groups.length === 8 : halves.length === 2 && groups.length < 8;
  return hasRightCount && groups.every((group) => /^[\dA-Fa-f]{1,4}$/.test(group));
}
