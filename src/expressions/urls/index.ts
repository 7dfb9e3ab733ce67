import { apply } from "../../ir/apply.js";
import type { Expression } from "../../ir/expression.js";
import type { FunctionDefinition } from "../../ir/function.js";
import { instance } from "../../ir/instance.js";
import * as runtime from "../../runtime/functions/index.js";
import { StringType } from "../../types/data-type.js";
import { declare } from "../declare.js";
import { ofKind, omissible } from "../signature.js";

const URL_AND_PART = { url: ofKind("string"), part: ofKind("string"), key: omissible(ofKind("string")) };

const PART = { run: runtime.urlPart, unboxed: runtime.urlPartOfSpan };
const PARAMETER = { run: runtime.urlParameter, unboxed: runtime.urlParameterOfSpan };
const DECODING = { run: runtime.decodeFromUrl, unboxed: runtime.decodeSpanFromUrl, isShortcut: true };

function parseUrl(args: readonly Expression[], fails: boolean): Expression {
  const [part, key] = args.slice(1).map(({ operator }) => operator.value);
  const hasKey = args.length === 3;
  const isKeyPlain = typeof key === "string" && /^[\w%-]*$/.test(key);
  if (typeof part === "string" && (isKeyPlain || !hasKey)) {
    const [twins, constants] = hasKey ? [PARAMETER, [part, key]] : [PART, [part]];
    return apply("parse_url", StringType(), [args[0]], { ...twins, neverFails: !fails }, ...constants, fails);
  }
  if (!hasKey) return apply("parse_url", StringType(), args, PART.run, fails);
  return apply("parse_url", StringType(), args, PARAMETER.run, fails, instance("regexes", runtime.regexCache));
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
    run: runtime.encodeForUrl,
    neverFails: true,
  }),
  declare({
    name: "url_decode",
    parameters: { str: StringType() },
    returns: StringType(),
    summary: "The reverse of `url_encode`.",
    examples: [["url_decode('a+b%2F%C3%A9')", '"a b/é"']],
    ...DECODING,
    constants: () => [true],
  }),
  declare({
    name: "try_url_decode",
    parameters: { str: StringType() },
    returns: StringType(),
    summary: "As `url_decode`, with NULL for a broken escape.",
    examples: [["try_url_decode('100%')", "null"]],
    ...DECODING,
    neverFails: true,
    constants: () => [false],
  }),
];
