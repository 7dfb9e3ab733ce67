import { expect, test } from "vitest";
import { usePlayground } from "./support/playground.js";

const open = usePlayground();

/** The role and name of each stop, in order. */
const TAB_STOPS = [
  ["button", "Copy link"],
  ["button", "Download module"],
  ["combobox", "Example"],
  ["radio", "Extended"],
  ["textbox", "Query"],
  ["textbox", "Schema"],
  ["textbox", "Time zone"],
  ["checkbox", "ANSI"],
  ["region", "Result rows"],
  ["button", "Use the sample"],
  ["button", "Open a file"],
  ["textbox", "Rows"],
  ["button", "Race on these rows"],
  ["tab", "Generated JavaScript"],
  ["textbox", "Generated JavaScript"],
];

function hasFocusRing(control) {
  if (control !== document.activeElement) return false;
  const editor = control.closest(".cm-editor");
  return (editor ? getComputedStyle(editor, "::after").borderStyle : getComputedStyle(control).outlineStyle) === "solid";
}

test("Tab passes through every control, each with a name and a focus ring", async () => {
  const { page } = await open();
  for (const [role, name] of TAB_STOPS) {
    await page.keyboard.press("Tab");
    await expect.poll(() => page.getByRole(role, { name, exact: true }).evaluate(hasFocusRing), { message: name }).toBe(true);
  }
});

test("the arrows, Home and End choose a tab", async () => {
  const { page } = await open();
  await page.getByRole("tab", { selected: true }).focus();
  for (const [key, name] of [
    ["ArrowRight", "Plan"],
    ["ArrowRight", "Generated JavaScript"],
    ["ArrowLeft", "Plan"],
    ["Home", "Generated JavaScript"],
    ["End", "Plan"],
  ]) {
    await page.keyboard.press(key);
    expect(await page.getByRole("tab", { name, selected: true }).evaluate(hasFocusRing)).toBe(true);
    expect(await page.getByRole("tabpanel").count()).toBe(1);
    expect(await page.getByRole("tabpanel", { name }).isVisible()).toBe(true);
  }
});

test("every control fits a phone's width", async () => {
  const { page } = await open("", { viewport: { width: 320, height: 640 } });
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(320);
  const rightEdges = await page.$$eval("button, select, input, .editor, .scroller", (controls) =>
    controls.map((control) => control.getBoundingClientRect().right),
  );
  expect(Math.max(...rightEdges)).toBeLessThan(320);
});

test.each(["light", "dark"])("text has WCAG's contrast in the %s scheme", async (colorScheme) => {
  const { page } = await open("", { colorScheme });
  const [card, ...inks] = await page.evaluate(() => [
    getComputedStyle(document.querySelector(".card")).backgroundColor,
    ...Array.from(document.querySelectorAll("h2, td, output, [class^=token-]"), (text) => getComputedStyle(text).color),
  ]);
  expect(luminance(card) > 0.5).toBe(colorScheme === "light");
  for (const ink of new Set(inks)) {
    const [darker, lighter] = [luminance(ink), luminance(card)].sort((a, b) => a - b);
    expect((lighter + 0.05) / (darker + 0.05), ink).toBeGreaterThan(4.5);
  }
});

function luminance(color) {
  const linear = (level) => (level <= 0.04045 ? level / 12.92 : ((level + 0.055) / 1.055) ** 2.4);
  const [red, green, blue] = color.match(/\d+/g).map((byte) => linear(byte / 255));
  return 0.2126 * red + 0.7152 * green + 0.0722 * blue;
}
