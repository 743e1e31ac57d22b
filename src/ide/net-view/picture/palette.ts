const TOKENS = {
  font: '--font',
  surface: '--surface',
  sunken: '--surface-sunken',
  border: '--border',
  borderStrong: '--border-strong',
  text: '--text',
  muted: '--text-muted',
  accent: '--accent-text',
  success: '--success',
  successSoft: '--success-soft',
  warning: '--warning',
  danger: '--danger',
  dangerSoft: '--danger-soft',
  flow: '--net-flow',
  held: '--net-held',
  halo: '--net-halo',
} as const;

export type Palette = Readonly<Record<keyof typeof TOKENS, string>> & {
  /** One for each role's line, used in turn. */
  readonly lines: readonly string[];
};

/** The colours of the theme in force. */
export function readPalette(): Palette {
  const style = getComputedStyle(document.documentElement);
  const read = (token: string): string => style.getPropertyValue(token).trim();
  const named = Object.fromEntries(Object.entries(TOKENS).map(([name, token]) => [name, read(token)]));
  return { ...(named as Record<keyof typeof TOKENS, string>), lines: read('--net-lines').split(/\s+/) };
}

export function colourOf({ lines, text }: Palette, role: number): string {
  return lines[(role - 1) % lines.length] ?? text;
}
