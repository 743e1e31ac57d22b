/** The units of a duration in seconds, from the largest. */
export const UNITS = { week: 604_800, day: 86_400, hour: 3_600, minute: 60 } as const;

/** The deadline that fixes and templates offer. */
export const USUAL_DEADLINE = '14 days';

/** The seconds in a unit as it is written, singular or plural; or nothing for any other word. */
export function readUnit(word: string): number | undefined {
  const singular = word.toLowerCase().replace(/s$/, '');
  return Object.entries(UNITS).find(([unit]) => unit === singular)?.[1];
}

function count(number: number, unit: string): string {
  return `${number} ${unit}${number === 1 ? '' : 's'}`;
}

/** A duration as a policy writes it, in the largest of days, hours and minutes that is exact: "14 days". */
export function writeDuration(seconds: number): string {
  const unit = (['day', 'hour', 'minute'] as const).find((each) => seconds % UNITS[each] === 0);
  return unit ? count(seconds / UNITS[unit], unit) : count(seconds, 'second');
}
