/** The English names of time zones, for the pattern letter `z`. `Intl` has the long ones, but few of the short. */
import { unnamedZone } from "../../errors/time.js";
import { civilDate, daysOf, SECONDS_PER_DAY } from "./calendar.js";
import { ID_STYLE, offsetText } from "./offsets.js";
import type { TimeZone } from "./zone.js";

/** A long name without its " Time", its abbreviation, and the zone that Java reads it as. */
type ZoneName = readonly [long: string, short: string, zoneId: string];

/** Of the names that share an abbreviation, it is read as the first. */
const ZONE_NAMES: readonly ZoneName[] = [
  ["Coordinated Universal", "UTC", "UTC"],
  ["Greenwich Mean", "GMT", "GMT"],
  ["Newfoundland Standard", "NST", "America/St_Johns"],
  ["Newfoundland Daylight", "NDT", "America/St_Johns"],
  ["Atlantic Standard", "AST", "America/Halifax"],
  ["Atlantic Daylight", "ADT", "America/Halifax"],
  ["Eastern Standard", "EST", "America/New_York"],
  ["Eastern Daylight", "EDT", "America/New_York"],
  ["Central Standard", "CST", "America/Chicago"],
  ["Central Daylight", "CDT", "America/Chicago"],
  ["Mountain Standard", "MST", "America/Denver"],
  ["Mountain Daylight", "MDT", "America/Denver"],
  ["Pacific Standard", "PST", "America/Los_Angeles"],
  ["Pacific Daylight", "PDT", "America/Los_Angeles"],
  ["Mexican Pacific Standard", "MST", "America/Mazatlan"],
  ["Yukon", "MST", "America/Whitehorse"],
  ["Cuba Standard", "CST", "America/Havana"],
  ["Cuba Daylight", "CDT", "America/Havana"],
  ["Alaska Standard", "AKST", "America/Juneau"],
  ["Alaska Daylight", "AKDT", "America/Juneau"],
  ["Hawaii-Aleutian Standard", "HST", "Pacific/Honolulu"],
  ["British Summer", "BST", "Europe/London"],
  ["Irish Standard", "IST", "Europe/Dublin"],
  ["Western European Standard", "WET", "Atlantic/Canary"],
  ["Western European Summer", "WEST", "Atlantic/Canary"],
  ["Central European Standard", "CET", "Europe/Paris"],
  ["Central European Summer", "CEST", "Europe/Paris"],
  ["Eastern European Standard", "EET", "Asia/Famagusta"],
  ["Eastern European Summer", "EEST", "Asia/Famagusta"],
  ["Moscow Standard", "MSK", "Europe/Kirov"],
  ["West Africa", "WAT", "Africa/Lagos"],
  ["Central Africa", "CAT", "Africa/Maputo"],
  ["East Africa", "EAT", "Africa/Nairobi"],
  ["South Africa Standard", "SAST", "Africa/Johannesburg"],
  ["Israel Standard", "IST", "Asia/Jerusalem"],
  ["Israel Daylight", "IDT", "Asia/Jerusalem"],
  ["Pakistan Standard", "PKT", "Asia/Karachi"],
  ["India Standard", "IST", "Asia/Kolkata"],
  ["Western Indonesia", "WIB", "Asia/Jakarta"],
  ["Central Indonesia", "WITA", "Asia/Makassar"],
  ["Eastern Indonesia", "WIT", "Asia/Jayapura"],
  ["Chamorro Standard", "ChST", "Pacific/Guam"],
  ["American Samoa Standard", "SST", "Pacific/Pago_Pago"],
  ["China Standard", "CST", "Asia/Shanghai"],
  ["Taiwan Standard", "CST", "Asia/Taipei"],
  ["Hong Kong Standard", "HKT", "Asia/Hong_Kong"],
  ["Philippine Standard", "PST", "Asia/Manila"],
  ["Korean Standard", "KST", "Asia/Seoul"],
  ["Japan Standard", "JST", "Asia/Tokyo"],
  ["Australian Western Standard", "AWST", "Australia/Perth"],
  ["Australian Central Standard", "ACST", "Australia/Adelaide"],
  ["Australian Central Daylight", "ACDT", "Australia/Adelaide"],
  ["Australian Eastern Standard", "AEST", "Australia/Sydney"],
  ["Australian Eastern Daylight", "AEDT", "Australia/Sydney"],
  ["New Zealand Standard", "NZST", "Pacific/Auckland"],
  ["New Zealand Daylight", "NZDT", "Pacific/Auckland"],
];

/** Those with no season, and two that Java reads as Abidjan, which keeps UTC. */
const OTHER_ABBREVIATIONS: readonly (readonly [string, string])[] = [
  ["AT", "America/Halifax"],
  ["ET", "America/New_York"],
  ["CT", "America/Chicago"],
  ["MT", "America/Denver"],
  ["PT", "America/Los_Angeles"],
  ["BST", "Africa/Abidjan"],
  ["IST", "Africa/Abidjan"],
];

/** Java names every instant by the zone's names of today. */
const NAMING_YEAR = 2025;

/** Each name that a pattern reads, with its zone's id. */
export function readableZoneNames(full: boolean): (readonly [name: string, zoneId: string])[] {
  if (full) return ZONE_NAMES.map(([long, , id]) => [`${long} Time`, id]);
  return [...OTHER_ABBREVIATIONS, ...ZONE_NAMES.map(([, short, id]) => [short, id] as const)];
}

export function zoneNamer(zone: TimeZone, full: boolean): (epochSecond: number) => string {
  if (zone.fixedOffset !== undefined) {
    const [long, short] = ZONE_NAMES[/GMT|Greenwich/.test(zone.id) ? 1 : 0];
    const name = zone.fixedOffset !== 0 || zone.id === "Z" || zone.id === "UT" ? zone.id : full ? `${long} Time` : short;
    return () => name;
  }
  const names = seasonsOf(zone, NAMING_YEAR).map((second) => (full ? longName(zone, second) : shortName(zone, second)));
  if (full && names[0].startsWith("GMT") && !zone.id.startsWith("Etc/")) throw unnamedZone(`the long name of ${zone.id}`);
  return (epochSecond) => {
    const index = isDaylight(zone, epochSecond) ? 1 : 0;
    if (index === 1 && names[0] === names[1]) throw unnamedZone(`the name of the former daylight time of ${zone.id}`);
    return names[index];
  };
}

/** The starts of January and July, the one with the lesser offset first. */
function seasonsOf(zone: TimeZone, year: number): [winter: number, summer: number] {
  const [january, july] = [daysOf(year, 1, 1) * SECONDS_PER_DAY, daysOf(year, 7, 1) * SECONDS_PER_DAY];
  return zone.offsetAt(january) <= zone.offsetAt(july) ? [january, july] : [july, january];
}

/** `Intl` does not say, so it is taken to be when the clocks are ahead of the winters on both sides. */
function isDaylight(zone: TimeZone, epochSecond: number): boolean {
  const { year } = civilDate(Math.floor(epochSecond / SECONDS_PER_DAY));
  const offset = zone.offsetAt(epochSecond);
  const isAheadOf = (other: number): boolean => offset > zone.offsetAt(seasonsOf(zone, other)[0]);
  return isAheadOf(year) && (isAheadOf(year + 1) || isAheadOf(year - 1));
}

function longName(zone: TimeZone, epochSecond: number): string {
  const format = new Intl.DateTimeFormat("en-US", { timeZone: zone.id, timeZoneName: "long" });
  return format.formatToParts(epochSecond * 1000).find(({ type }) => type === "timeZoneName")?.value ?? zone.id;
}

function shortName(zone: TimeZone, epochSecond: number): string {
  const name = longName(zone, epochSecond);
  const known = ZONE_NAMES.find(([long]) => `${long} Time` === name);
  return known?.[1] ?? offsetText(zone.offsetAt(epochSecond), { ...ID_STYLE, prefix: "GMT", zero: "GMT" });
}
