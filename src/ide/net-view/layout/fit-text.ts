const graphemes = new Intl.Segmenter();

/** An estimate, since a worker has not the page's fonts, and an exported picture may be shown in others. */
export function measureText(text: string, size: number): number {
  let ems = 0;
  for (const character of text) {
    if (/\p{M}/u.test(character)) continue;
    if (/[ iljtfrI.,:;'!|()]/.test(character)) ems += 0.33;
    else if (/[mwMW@…]/.test(character)) ems += 0.92;
    else if (/\p{Lu}/u.test(character)) ems += 0.71;
    else ems += character > '\u2e7f' ? 1.05 : 0.6;
  }
  return ems * size;
}

/** The first of these ways to say a thing that is no wider than `width`, or else the last, cut short. */
export function chooseText(texts: readonly string[], size: number, width: number): string {
  const fitting = texts.find((each) => measureText(each, size) <= width);
  if (fitting !== undefined) return fitting;
  const text = texts.at(-1) ?? '';
  let kept = '';
  let room = width - size;
  for (const { segment } of graphemes.segment(text)) {
    room -= measureText(segment, size);
    if (room < 0) break;
    kept += segment;
  }
  return `${kept.trimEnd()}…`;
}

/** The whole text, in lines no wider than `width`. It breaks at a space if it can, and else between a name's parts. */
export function wrapText(text: string, size: number, width: number): string[] {
  const fits = (piece: string): boolean => measureText(piece.trimEnd(), size) <= width;
  if (fits(text)) return [text];
  const pieces = text
    .split(/(?<= )/)
    .flatMap((word) => (fits(word) ? word : word.split(/(?<=[_.-])|(?<=\p{Ll})(?=\p{Lu})/u)))
    .flatMap((part) => (fits(part) ? part : Array.from(graphemes.segment(part), ({ segment }) => segment)));
  const lines: string[] = [];
  for (const piece of pieces) {
    const longer = `${lines.at(-1)}${piece}`;
    if (lines.length > 0 && fits(longer)) lines[lines.length - 1] = longer;
    else lines.push(piece);
  }
  return lines.map((line) => line.trimEnd());
}
