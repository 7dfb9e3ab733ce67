import { apply } from "../../ir/apply.js";
import type { Expression } from "../../ir/expression.js";
import type { FunctionDefinition } from "../../ir/function.js";
import { instance } from "../../ir/instance.js";
import { decodeFromUrl, encodeForUrl, regexCache, urlParameter, urlPart } from "../../runtime/functions/index.js";
import { StringType } from "../../types/data-type.js";
import { declare } from "../declare.js";
import { ofKind, omissible } from "../signature.js";

const URL_AND_PART = { url: ofKind("string"), part: ofKind("string"), key: omissible(ofKind("string")) };

function parseUrl(args: readonly Expression[], fails: boolean): Expression {
  if (args.length === 2) return apply("parse_url", StringType(), args, urlPart, fails);
  const key = args[2].operator.value;
  const regexes = typeof key === "string" && /^[\w%-]*$/.test(key) ? [] : [instance("regexes", regexCache)];
  return apply("parse_url", StringType(), args, urlParameter, fails, ...regexes);
}

export const urlFunctions: readonly FunctionDefinition[] = [
  declare({
    name: "parse_url",
    parameters: URL_AND_PART,
    returns: StringType(),
    summary:
      "A URL's `PROTOCOL`, `AUTHORITY`, `USERINFO`, `HOST`, `PATH`, `QUERY`, `FILE` or `REF`, as written; or the value in its `QUERY` of a `key`, which is a regular expression. A URL that Java refuses, such as one with a space, is an error in ANSI mode.",
    examples: [
      ["parse_url('https://example.org/a?q=1&r=2', 'HOST')", '"example.org"'],
      ["parse_url('https://example.org/a?q=1&r=2', 'QUERY', 'r')", '"2"'],
    ],
    build: (args, call) => parseUrl(args, call.ansi),
  }),
  declare({
    name: "try_parse_url",
    parameters: URL_AND_PART,
    returns: StringType(),
    summary: "As `parse_url`, with NULL for an invalid URL.",
    examples: [["try_parse_url('https://example.org/a b', 'PATH')", "null"]],
    build: (args) => parseUrl(args, false),
  }),
  declare({
    name: "url_encode",
    parameters: { str: StringType() },
    returns: StringType(),
    summary: "The string as an HTML form sends it.",
    examples: [["url_encode('a b/é')", '"a+b%2F%C3%A9"']],
    run: encodeForUrl,
  }),
  declare({
    name: "url_decode",
    parameters: { str: StringType() },
    returns: StringType(),
    summary: "The reverse of `url_encode`.",
    examples: [["url_decode('a+b%2F%C3%A9')", '"a b/é"']],
    run: decodeFromUrl,
    constants: () => [true],
  }),
  declare({
    name: "try_url_decode",
    parameters: { str: StringType() },
    returns: StringType(),
    summary: "As `url_decode`, with NULL for a broken escape.",
    examples: [["try_url_decode('100%')", "null"]],
    run: decodeFromUrl,
    constants: () => [false],
  }),
];
