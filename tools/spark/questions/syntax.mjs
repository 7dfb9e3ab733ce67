// Random queries over one small table, to compare parsing, resolution and columns. One in four has a token dropped or swapped.

const TABLE = {
  schema: "i INT, j STRING, a ARRAY<INT>, m MAP<STRING,INT>, s STRUCT<x:INT,y:STRING,n:STRUCT<z:INT>>, b BOOLEAN",
  rows: [
    [1, "ab", [1, 2], { map: [["k", 1]] }, { struct: { x: 1, y: "p", n: { struct: { z: 2 } } } }, true],
    [null, null, null, null, null, null],
    [7, "", [5], { map: [] }, { struct: { x: null, y: "B", n: null } }, false],
  ],
};

/** A word in angle brackets is replaced by one of its own forms. The first few forms of each end the recursion. */
const GRAMMAR = {
  int: [
    ["i", "I", "`i`", "s.x", "S.n.Z", "s['x']", "m.k", "m['k']", "1", "-2", "a[0]"],
    ["<int> + <int>", "<int> - <int>", "<int> * <int>", "- <int>", "( <int> )", "length ( <text> )", "size ( <array> )"],
    ["CASE WHEN <test> THEN <int> ELSE <int> END", "CASE <int> WHEN <int> THEN <int> END", "coalesce ( <int> , <int> )"],
    ["if ( <test> , <int> , <int> )", "struct ( <int> AS p ) . p", "( <test> ) :: INT"],
  ],
  text: [
    ["j", "s.y", "'a'", '"b%"', "'a' 'b'", "r'\\d'", "'it''s'"],
    ["<text> || <text>", "upper ( <text> )", "CAST ( <int> AS STRING )", "string ( <int> )", "trim ( BOTH <text> FROM <text> )"],
    ["substring ( <text> FROM <int> FOR <int> )", "to_json ( struct ( <int> AS p , <text> ) )", "to_json ( <array> )"],
  ],
  test: [
    ["b", "TRUE", "false"],
    ["<int> = <int>", "<int> <> <int>", "<int> <=> <int>", "<text> < <text>", "<test> AND <test>", "<test> OR <test>"],
    ["NOT <test>", "( <test> )", "<int> IS NOT NULL", "( <test> ) IS NOT TRUE", "<int> IS DISTINCT FROM <int>"],
    [
      "<int> NOT IN ( <int> , <int> )",
      "<int> BETWEEN <int> AND <int>",
      "<text> LIKE 'a%'",
      "<text> NOT ILIKE ANY ( 'a%' , 'b' )",
    ],
    ["exists ( <array> , e -> e > <int> )"],
  ],
  array: [
    ["a", "map_values ( m )"],
    ["array ( <int> , <int> )", "transform ( <array> , ( e , k ) -> e * k + <int> )", "filter ( <array> , i -> <test> )"],
  ],
  item: [
    ["*", "s.*", "* EXCEPT ( j , s.y )", "s.n.*"],
    ["<int>", "<text>", "<test>", "<array>", "<int> AS p , p + 1", "<text> q", "<int> AS i", "struct ( <int> , <text> AS q )"],
    [
      "explode ( <array> )",
      "posexplode_outer ( <array> ) AS ( n , e )",
      "explode ( m ) ( k , v ) , v",
      "named_struct ( 'p' , <test> )",
    ],
  ],
  list: [["<item>"], ["<item> , <item>", "<item> , <item> , <item>"]],
  from: [
    ["t", "t u", "t AS u"],
    [
      "( SELECT * FROM <from> WHERE <test> )",
      "( SELECT * , <int> AS w FROM t LIMIT 2 ) u",
      "( SELECT j , i , a , m , s , <test> b FROM t )",
    ],
    ["t LATERAL VIEW OUTER explode ( <array> ) v AS w", "t LATERAL VIEW json_tuple ( j , 'a' ) v"],
  ],
  query: [
    ["SELECT <list> FROM <from>"],
    ["SELECT <list> FROM <from> WHERE <test>", "SELECT <list> FROM <from> LIMIT 2", "SELECT * FROM ( <query> )"],
    ["WITH c AS ( SELECT * FROM <from> ) SELECT <list> FROM c"],
  ],
};

function expand(random, symbol, depth) {
  const [leaves, ...others] = GRAMMAR[symbol];
  const form = random.pick(depth <= 0 || random.chance(0.2) ? leaves : others.flat());
  return form.replace(/<(\w+)>/g, (_, inner) => expand(random, inner, depth - 1));
}

function damaged(random, sql) {
  const tokens = sql.split(" ");
  // The first word stays, since we also take a select list without it.
  tokens.splice(random.integer(1, tokens.length - 1), 1, ...random.list(0, 1, () => random.pick(tokens)));
  return tokens.join(" ");
}

export default (random) => {
  const sql = expand(random, "query", random.integer(3, 6));
  return { sql: random.chance(0.25) ? damaged(random, sql) : sql, table: TABLE };
};
