import type { Note } from './drawing.ts';
import { wrapText } from './fit-text.ts';

export const TITLE = { size: 13, line: 16, x: 24, y: 15 } as const;
export const SMALL_TEXT = 10.5;

/** A role's whole name in lines, and the height that they take at the top of its card. */
export function writeTitle(name: string, width: number): { title: string[]; height: number } {
  const title = wrapText(name, TITLE.size, width);
  return { title, height: 2 * TITLE.y + (title.length - 1) * TITLE.line };
}

/** A text as one note for each line, from its top left corner, and the height that they take. */
export function writeNotes(note: Note, width: number): { notes: Note[]; height: number } {
  const line = note.size + 3;
  const notes = wrapText(note.text, note.size, width).map((text, index) => ({
    ...note,
    text,
    y: note.y + (index + 0.5) * line,
  }));
  return { notes, height: notes.length * line };
}
