/** How each locale writes a number in Java 25. `Intl` would not do, since its data changes with the version of Node or the browser. */

export type NumberSymbols = readonly [minus: string, group: string, point: string, exponent: string];

const ROOT: NumberSymbols = ["-", ",", ".", "E"];

/** A locale is listed only if it differs from the one that it falls back to. */
const LOCALES: readonly (readonly [...NumberSymbols, tags: string])[] = [
  [
    "-",
    "\u00a0",
    ",",
    "E",
    `af agq bas be bg blo br cs cv de-at dua dyo en-cz en-fi en-hu en-no en-pt en-za eo es-cr ewo ff fr-ca ht hu hy
    ie ka kab kea kk ksf ky lv nmg oc os pl pt-ao pt-ch pt-cv pt-gq pt-gw pt-lu pt-mo pt-mz pt-pt pt-st pt-tl ru sah
    shi smn sq szl tg tk tok tt tzm uz yav zgh`,
  ],
  [
    "-",
    ".",
    ",",
    "E",
    `ast az bs ca da de dsb en-at en-be en-de en-dk en-es en-id en-it en-nl en-pl en-ro es fr-lu fr-ma fur fy gl hsb
    ia id in is it jgo jv kgp kkj kl ku lb lij ln lo lu mgh mk ms-bn ms-id mua nds nl nnh pt qu-bo rn ro rw sc seh sg
    sr su sw-cd tr vi vmw wo yrl`,
  ],
  [
    "\u061c-",
    "\u066c",
    "\u066b",
    "\u0623\u0633",
    `ar-bh ar-dj ar-eg ar-er ar-il ar-iq ar-jo ar-km ar-kw ar-lb ar-mr ar-om ar-ps ar-qa ar-sa ar-sd ar-so ar-ss
    ar-sy ar-td ar-ye`,
  ],
  ["-", ",", ".", "E", "es-419 es-br es-bz es-cu es-do es-gt es-hn es-mx es-ni es-pa es-pe es-pr es-sv es-us ks-deva sd-deva"],
  ["-", "\u00a0", ".", "E", "dje khq mfe nso ses twq xh"],
  ["\u200e-\u200e", "\u066c", "\u066b", "×\u06f1\u06f0^", "ks lrc mzn pa-arab ps ur-in uz-arab"],
  ["-", "\u2019", ".", "E", "de-ch de-li en-ch it-ch tn"],
  ["\u2212", "\u00a0", ",", "×10^", "et ksh lt sv"],
  ["\u2212", "\u00a0", ",", "E", "fi nb nn no"],
  ["\u200e-", ".", ",", "E", "ar-dz ar-ly ar-ma ar-tn"],
  ["\u200e-", ",", ".", "E", "ar he iw ur"],
  ["\u2212", ".", ",", "E", "eu fo hr"],
  ["-", "\u202f", ",", "E", "en-fr fr vec"],
  ["-", ".", ",", "e", "el en-si"],
  ["\u2212", "\u2019", ".", "E", "gsw rm"],
  ["-", "\u2019", ",", "E", "lmo wae"],
  ["-", "\u00a0", ",", "e", "en-sk sk"],
  ["\u200f-", "\u066c", "\u066b", "\u0627\u0633", "ckb"],
  ["\u200e\u2212", "\u066c", "\u066b", "×\u06f1\u06f0^", "fa"],
  ["-", "\u060c", ".", "E", "nqo"],
  ["\u061c-", "\u066c", ".", "\u0627\u0633", "sd"],
  ["\u2212", "\u00a0", ",", "\u00b710^", "se"],
  ["\u2212", ".", ",", "e", "sl"],
  ["-", "\u00a0", ",", "\u0415", "uk"],
  ["-", ",", ".", "\u{1e909}", "ff-adlm"],
  ["-", ",", ".", "e", "en-au"],
  ["-", "\u00a0", ",", "×10^", "en-se"],
];

/** Java takes a tag that it cannot read, or does not know, as the root locale. */
export function numberSymbolsOf(locale: string): NumberSymbols {
  const [, language = "", script = "", region = ""] =
    /^([a-z]{2,3})(-[a-z]{4})?(-[a-z]{2}|-\d{3})?(?:-|$)/.exec(locale.toLowerCase()) ?? [];
  for (const tag of [language + script + region, language + (script || region), language + region, language]) {
    const found = LOCALES.find(([, , , , tags]) => tags.split(/\s+/).includes(tag));
    if (found) return [found[0], found[1], found[2], found[3]];
  }
  return ROOT;
}
