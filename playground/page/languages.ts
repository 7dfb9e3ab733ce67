import { SQLDialect } from "@codemirror/lang-sql";
import { StreamLanguage, syntaxHighlighting } from "@codemirror/language";
import type { Extension } from "@codemirror/state";
import { tagHighlighter, tags } from "@lezer/highlight";

export const sparkSql: Extension = SQLDialect.define({
  keywords:
    "select from where limit as lateral view outer and or not is in between like ilike rlike case when then else end cast collate div group by having order asc desc distinct columns path for ordinality",
  types:
    "string boolean tinyint smallint int bigint float double decimal date timestamp timestamp_ntz binary variant array map struct",
  builtin:
    "get_json_object json_extract json_tuple from_json to_json schema_of_json json_array_length json_object_keys parse_json try_parse_json variant_get try_variant_get variant_delete variant_explode schema_of_variant json_table explode posexplode inline named_struct",
  backslashEscapes: true,
  doubleQuotedStrings: true,
  identifierQuotes: "`",
}).language;

/** Token by token, so that one broken line does not spoil the colours of the next. */
export const ndjson: Extension = StreamLanguage.define({
  token(stream) {
    if (stream.match(/^"(?:[^"\\]|\\.)*"?/)) return stream.match(/^\s*:/, false) ? "propertyName" : "string";
    if (stream.match(/^-?\d[\d.eE+-]*/)) return "number";
    if (stream.match(/^(?:true|false|null)/)) return "keyword";
    stream.next();
    return null;
  },
});

/** The colours of these classes are in editors.css. */
export const highlighting: Extension = syntaxHighlighting(
  tagHighlighter([
    { tag: [tags.keyword, tags.bool, tags.typeName], class: "token-keyword" },
    { tag: tags.string, class: "token-string" },
    { tag: tags.number, class: "token-number" },
    { tag: tags.comment, class: "token-comment" },
    { tag: [tags.standard(tags.name), tags.function(tags.variableName), tags.propertyName], class: "token-name" },
  ]),
);
