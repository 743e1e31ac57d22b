import { citeName, citePath } from './clean-name.ts';
import { type ImportNote, needsAttention } from './import-note.ts';
import { labelCall } from './link-calls.ts';
import type { Outline } from './outline-models.ts';
import { writeComment } from './write-statements.ts';

const MOST_ITEMS = 20;
const HEADING = '// Left out of the draft:';

const LINE_END = String.raw`(?:\r\n?|\n)`;
const ITEM = new RegExp(String.raw`${LINE_END}[ \t]*// - .*(?:${LINE_END}[ \t]*//   \S.*)*`, 'g');
const COMMENT = new RegExp(String.raw`${LINE_END}{1,2}[ \t]*${HEADING}(?:${ITEM.source})+`, 'g');
const SUBJECT = /^The (?:call activity|task) (“.*?”)(?= (?:calls|does not|is left|has no) )/;

/** A policy travels without its models, so a draft says itself what it lacks. */
export function writeLeftOut(notes: readonly ImportNote[]): string[] {
  const items = notes.filter(({ code }) => needsAttention(code));
  if (items.length === 0) return [];
  const lines = items.slice(0, MOST_ITEMS).map((note) => writeComment(note.message, '- '));
  const more = items.length - lines.length;
  return [[HEADING, ...lines, ...(more > 0 ? [`// - And ${more} more.`] : [])].join('\n')];
}

/** Takes from that comment each call activity and task that the models have and `notes` no longer leave out. */
export function trimLeftOut(text: string, { scopes, tasks }: Outline, notes: readonly ImportNote[]): string {
  const present = new Set([...scopes.map(({ call }) => citeName(labelCall(call))), ...tasks.map(citePath)]);
  for (const { message } of notes) present.delete(SUBJECT.exec(message)?.[1] ?? '');
  const isStale = (item: string): boolean =>
    present.has(SUBJECT.exec(item.replace(/[\r\n]\s*\/\/ [- ]/g, '').trim())?.[1] ?? '');
  return text.replace(COMMENT, (comment) => {
    const rest = comment.replace(ITEM, (item) => (isStale(item) ? '' : item));
    return /\/\/ - (?!And \d+ more\.$)/.test(rest) ? rest : '';
  });
}
