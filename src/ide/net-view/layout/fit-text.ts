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

/** The text, cut short with an ellipsis if it is wider than `width`. */
export function fitText(text: string, size: number, width: number): string {
  if (measureText(text, size) <= width) return text;
  let kept = '';
  let room = width - size;
  for (const { segment } of graphemes.segment(text)) {
    room -= measureText(segment, size);
    if (room < 0) break;
    kept += segment;
  }
  return `${kept.trimEnd()}…`;
}
