const escapeMarkup = (text) => text.replace(/[&<>"|]/g, (character) => `&#${character.charCodeAt(0)};`);

export function markdownTable({ header, lines }) {
  const row = (cells) => `| ${cells.map(escapeMarkup).join(" | ")} |`;
  return [row(header), row(header.map((_, index) => (index === 0 ? "---" : "---:"))), ...lines.map(row)].join("\n");
}

export function rateTable(races, unit = "MB/s") {
  const cell = ({ skipped, rate, margin }) =>
    skipped ? `skipped: ${skipped}` : `${rate.toFixed(rate < 10 ? 1 : 0)} ±${margin.toFixed(0)}%`;
  return {
    header: [unit, ...races[0].results.map(({ name }) => name)],
    lines: races.map(({ name, results }) => [name, ...results.map(cell)]),
  };
}

const [WIDTH, LABELS, BAR, GAP] = [720, 130, 22, 34];

/** One group of bars for each race, on one scale. It has its own background, so that it reads on a dark page too. */
export function barChart(title, races) {
  const groups = races.map(({ name, results }) => ({
    name,
    bars: results.filter(({ rate }) => rate).sort((a, b) => b.rate - a.rate),
  }));
  const scale = (WIDTH - LABELS - 70) / Math.max(...groups.map(({ bars }) => bars[0].rate));
  const text = (x, y, content, more = "") => `<text x="${x.toFixed(0)}" y="${y}"${more}>${escapeMarkup(content)}</text>`;
  const parts = [text(16, 28, title, ' font-size="15" font-weight="600"')];
  let y = 30;
  for (const group of groups) {
    y += GAP;
    parts.push(text(LABELS, y - 8, group.name, ' font-weight="600"'));
    for (const { name, rate } of group.bars) {
      const fill = name === "tungsten-json" ? "#c2410c" : "#9aa4b2";
      parts.push(
        text(LABELS - 8, y + 13, name, ' text-anchor="end"'),
        `<rect x="${LABELS}" y="${y}" width="${(rate * scale).toFixed(1)}" height="${BAR - 5}" rx="2" fill="${fill}"/>`,
        text(LABELS + rate * scale + 6, y + 13, rate.toFixed(0)),
      );
      y += BAR;
    }
  }
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${y + 14}" role="img" font-family="system-ui, sans-serif" font-size="13" fill="#1f2937">
<title>${escapeMarkup(title)}</title>
<rect width="100%" height="100%" rx="8" fill="#fff"/>
${parts.join("\n")}
</svg>
`;
}
