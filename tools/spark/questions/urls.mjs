import { overRows, text, withOtherTypes } from "./parts/calls.mjs";

const HOSTS = [
  ...[
    "example.org",
    "example.org",
    "a",
    "1",
    "a.",
    "a..b",
    "a_b.c",
    "-a.b",
    "a-.b",
    "a.1b",
    "é.fr",
    "",
    "%41.b",
    "1.2.3.4",
    "1.2.3.256",
  ],
  ...[
    "01.2.3.0004",
    "1.2.3",
    "[::1]",
    "[::]",
    "[1:2:3:4:5:6:7:8]",
    "[1:2:3:4:5:6:7::8]",
    "[::1.2.3.4]",
    "[1::2%eth0]",
    "[1::2%25a]",
  ],
  ...["[:1]", "[12345::]", "[1:2:3:4:5:6:1.2.3.4]", "[1::2::3]", "[::1", "[a]"],
];
const ODD = [...' []{|^\\"%#?@:/&=+é\u00a0\u0085😀', "%2", "%20"];
const PARTS = ["PROTOCOL", "AUTHORITY", "USERINFO", "HOST", "PATH", "QUERY", "FILE", "REF", "host"];
const OVER_ROWS = [
  ...PARTS.map((part) => `try_parse_url(u, '${part}')`),
  ...["try_parse_url(u, 'HOST')", "try_parse_url(u, 'QUERY', 'a')", "try_parse_url(u, 'QUERY', k)", "try_parse_url(u, p, 'b')"],
  ...[
    "try_parse_url(u, p)",
    "url_encode(u)",
    "url_encode(e)",
    "try_url_decode(e)",
    "try_url_decode(u)",
    "url_decode(url_encode(e))",
  ],
];
const TYPED = [
  "parse_url({'a?b=1'}, {'QUERY'}, {'b'})",
  "try_parse_url({'a'}, {'PATH'})",
  "url_encode({'a'})",
  "url_decode({'a'})",
];

/** Only these are read with no string made. */
function everydayUrl(random) {
  const host = random.pick(["example.org", "a-b.c1.De", "localhost", "1a.b", "a.b:8080", "a.b:", "a.b:123456"]);
  return `https://${host}${random.pick(["/", "?", "#", ""])}${text(random, 8, [..."/?&&==aab#+:@", "%41", "a=", "&a=", "%4"])}`;
}

function url(random) {
  if (random.chance(0.4)) return everydayUrl(random);
  const often = (...choices) => (random.chance(0.4) ? random.pick(choices) : "");
  const whole = [
    random.pick(["https://", "https://", "http://", "//", "", "a+b:", "1a://", ":", "file:///"]),
    often("me@", "me:pw@", "@", "a@b@"),
    random.pick(HOSTS),
    often(":80", ":", ":x", ":2147483648"),
    often("/", "/a/b.c", "/a;b=c", "//"),
    often("?", "?a=1&b=2", "?ba=1&a=&a=3", "?a&b=[]", "?a.b=1"),
    often("#", "#top", "#a?b"),
  ].join("");
  const characters = [...whole];
  if (random.chance(0.3)) characters.splice(random.integer(0, characters.length), 0, random.pick(ODD));
  return characters.join("");
}

function rows(random) {
  const columns = {
    "u STRING": () => url(random),
    "p STRING": () => random.pick([...PARTS, "QUERY", "QUERY"]),
    "k STRING": () => random.pick(["a", "b", "", ".", "a.b", "(a)", "a|b"]),
    "e STRING": () => text(random, 5, [..."a+*~!'(é%", "%41", "%c3", "%A9", "%ED", "%a0", "%80", "%F0%9F", "%E0", "%2B"]),
  };
  return overRows(random, columns, OVER_ROWS, ["parse_url(u, p)", "parse_url(u, p, k)", "url_decode(e)"]);
}

export default function question(random) {
  return { ...(random.chance(0.7) ? rows(random) : withOtherTypes(random, TYPED)), options: { ansi: random.chance(0.6) } };
}
