import { QueryError, quoted } from "./query-error.js";

export function invalidUrl(url: string): QueryError {
  return new QueryError("INVALID_URL", `${quoted(url)} is not a valid URL`, "use try_parse_url to get NULL instead");
}

export function undecodableUrl(text: string): QueryError {
  return new QueryError(
    "CANNOT_DECODE_URL",
    `${quoted(text)} has a % without two hexadecimal digits after it`,
    "use try_url_decode to get NULL instead",
  );
}
