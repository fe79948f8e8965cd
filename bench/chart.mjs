const BAR = 20;
const LABEL_WIDTH = 110;
const PLOT_WIDTH = 470;

/** An SVG bar chart of speed over jison's, with a group of `[tool, ratio]` bars for each title. */
export function chart(heading, groups) {
  const longest = Math.max(...groups.flatMap(({ bars }) => bars.map(([, ratio]) => ratio)));
  const shapes = [`<text x="16" y="28" font-size="16" font-weight="600">${heading}</text>`];
  let y = 44;
  for (const { title, bars } of groups) {
    shapes.push(`<text x="16" y="${y + 16}" font-weight="600">${title}</text>`);
    y += 26;
    for (const [tool, ratio] of bars.toSorted((a, b) => b[1] - a[1])) {
      const width = Math.round((ratio / longest) * PLOT_WIDTH);
      shapes.push(
        `<text x="${LABEL_WIDTH - 8}" y="${y + 12}" text-anchor="end">${tool}</text>`,
        `<rect x="${LABEL_WIDTH}" y="${y}" width="${width}" height="${BAR - 4}" fill="${tool === 'zubr' ? '#b4530a' : '#a9b1bb'}"/>`,
        `<text x="${LABEL_WIDTH + width + 6}" y="${y + 12}">${ratio.toFixed(1)}×</text>`,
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
