const BAR = 20;
const LABEL_WIDTH = 150;
const PLOT_WIDTH = 430;

/** An SVG bar chart of megabytes a second, with a group of bars for each language. Each group has its own scale. */
export function chart(results) {
  const heading = 'Parsing speed, in MB a second';
  const shapes = [`<text x="16" y="28" font-size="16" font-weight="600">${heading}</text>`];
  let y = 44;
  for (const { title, rows } of results) {
    const bars = rows.map(({ name, large }) => [name, 1000 / large]).sort((a, b) => b[1] - a[1]);
    shapes.push(`<text x="16" y="${y + 16}" font-weight="600">${title}</text>`);
    y += 26;
    for (const [tool, speed] of bars) {
      const width = Math.round((speed / bars[0][1]) * PLOT_WIDTH);
      shapes.push(
        `<text x="${LABEL_WIDTH - 8}" y="${y + 12}" text-anchor="end">${tool}</text>`,
        `<rect x="${LABEL_WIDTH}" y="${y}" width="${width}" height="${BAR - 4}" fill="${tool.startsWith('zubr') ? '#b4530a' : '#a9b1bb'}"/>`,
        `<text x="${LABEL_WIDTH + width + 6}" y="${y + 12}">${speed.toFixed(speed < 100 ? 1 : 0)}</text>`,
      );
      y += BAR;
    }
    y += 8;
  }
  return `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 640 ${y + 8}" width="640" font-family="sans-serif" font-size="13" fill="#1f2328">
<title>${heading}</title>
<rect width="100%" height="100%" fill="#fff"/>
${shapes.join('\n')}
</svg>
`;
}
