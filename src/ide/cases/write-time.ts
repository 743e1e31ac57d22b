import { UNITS } from '../../language/duration.ts';

const format = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium', timeStyle: 'short' });

/** A chain's time, which is in seconds, in the reader's time zone. */
export function writeTime(time: number): string {
  const date = new Date(time * 1000);
  return Number.isNaN(date.getTime()) ? 'a date too far off to show' : format.format(date);
}

/** "13 days 23 hours". It is rounded down, so that it never promises time that is not there. */
export function writeTimeLeft(seconds: number): string {
  const parts = [
    [Math.floor(seconds / UNITS.day), 'day'],
    [Math.floor((seconds % UNITS.day) / UNITS.hour), 'hour'],
    [Math.floor((seconds % UNITS.hour) / UNITS.minute), 'minute'],
  ] as const;
  const first = parts.findIndex(([count]) => count > 0);
  if (first < 0) return 'under a minute';
  return parts
    .slice(first, first + 2)
    .flatMap(([count, unit]) => (count > 0 ? [`${count} ${unit}${count === 1 ? '' : 's'}`] : []))
    .join(' ');
}
