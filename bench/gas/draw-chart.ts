export interface Series {
  readonly name: string;
  readonly colour: string;
}

export interface Line extends Series {
  /** A line of one point is a marker. */
  readonly points: readonly (readonly [x: number, gas: number])[];
}

/** A dashed line at one amount of gas. */
export interface Level {
  readonly name: string;
  readonly gas: number;
}

const WIDTH = 760;
const INK = '#191c2e';
const MUTED = '#5a6078';
const GRID = 'stroke="#e1e4ed"';
const DASHED = `stroke="${INK}" stroke-dasharray="4 3"`;

const format = (gas: number): string => gas.toLocaleString('en');

/** Horizontal bars, one for each series that has a figure in a row. */
export function drawBars(
  title: string,
  series: readonly Series[],
  rows: readonly { readonly label: string; readonly values: readonly (number | undefined)[] }[],
  level: Level,
): string {
  const [left, top] = [190, 76];
  const most = Math.max(...rows.flatMap(({ values }) => values.map((gas) => gas ?? 0)));
  const x = (gas: number): number => Math.round(left + (gas / most) * (WIDTH - left - 70));
  const bars: string[] = [];
  const figures: string[] = [];
  let y = top;
  for (const { label, values } of rows) {
    bars.push(text(left - 10, y + 10, label, 'end', INK));
    values.forEach((gas, i) => {
      if (gas === undefined) return;
      bars.push(`<rect x="${left}" y="${y}" width="${x(gas) - left}" height="12" fill="${series[i]?.colour}"/>`);
      figures.push(text(Math.max(x(gas), x(level.gas)) + 5, y + 10, format(gas), 'start'));
      y += 14;
    });
    y += 10;
  }
  const legend = series.flatMap(({ name, colour }, i) => [
    `<rect x="${left + 110 * i}" y="46" width="12" height="12" fill="${colour}"/>`,
    text(left + 110 * i + 17, 56, name, 'start', INK),
  ]);
  const floor = [
    `<path d="M${x(level.gas)} ${top - 6}V${y}" ${DASHED}/>`,
    text(x(level.gas), y + 15, `${level.name}: ${format(level.gas)}`, 'middle', INK),
  ];
  return frame(title, y + 30, [...legend, ...bars, ...floor, ...figures]);
}

/** Gas, from 0, against a count from 0 to 40. */
export function drawLines(title: string, axis: string, lines: readonly Line[], levels: readonly Level[]): string {
  const [left, right, top, bottom] = [80, WIDTH - 210, 50, 350];
  const most = Math.max(
    ...lines.flatMap(({ points }) => points.map(([, gas]) => gas)),
    ...levels.map(({ gas }) => gas),
  );
  const tick = 2 * 10 ** Math.floor(Math.log10(most / 3));
  const ticks = Math.ceil(most / tick);
  const x = (count: number): number => Math.round(left + (count / 40) * (right - left));
  const y = (gas: number): number => Math.round(bottom - (gas / (tick * ticks)) * (bottom - top));
  return frame(title, bottom + 50, [
    ...Array.from({ length: ticks + 1 }, (_, i) => i * tick).flatMap((gas) => [
      `<path d="M${left} ${y(gas)}H${right}" ${GRID}/>`,
      text(left - 8, y(gas) + 4, format(gas), 'end'),
    ]),
    ...[1, 10, 20, 30, 40].map((count) => text(x(count), bottom + 18, `${count}`, 'middle')),
    text(x(20), bottom + 38, axis, 'middle'),
    ...levels.flatMap(({ name, gas }) => [
      `<path d="M${left} ${y(gas)}H${right}" ${DASHED}/>`,
      text(left + 8, y(gas) + 14, `${name}: ${format(gas)}`, 'start', INK),
    ]),
    ...lines.flatMap(({ name, colour, points }, i) => {
      const draw = (places: readonly (readonly [number, number])[]): string =>
        places.length === 1
          ? `<circle cx="${places[0]?.[0]}" cy="${places[0]?.[1]}" r="4" fill="none" stroke="${colour}" stroke-width="2"/>`
          : `<polyline points="${places.join(' ')}" fill="none" stroke="${colour}" stroke-width="2"/>`;
      const row = top + 20 * i;
      return [
        draw(points.map(([count, gas]) => [x(count), y(gas)])),
        draw((points.length === 1 ? [30] : [22, 38]).map((offset) => [right + offset, row])),
        text(right + 45, row + 4, name, 'start', INK),
      ];
    }),
  ]);
}

function text(x: number, y: number, words: string, anchor: string, colour = MUTED): string {
  return `<text x="${x}" y="${y}" text-anchor="${anchor}" fill="${colour}">${words}</text>`;
}

function frame(title: string, height: number, parts: readonly string[]): string {
  return `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${height}" width="${WIDTH}" font-family="sans-serif" font-size="12">
<title>${title}</title>
<rect width="100%" height="100%" fill="#fff"/>
<text x="16" y="26" font-size="15" font-weight="600" fill="${INK}">${title}</text>
${parts.join('\n')}
</svg>
`;
}
