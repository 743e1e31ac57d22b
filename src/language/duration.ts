/** The units of a duration in seconds, from the largest. */
export const UNITS = { week: 604_800, day: 86_400, hour: 3_600, minute: 60 } as const;

function count(number: number, unit: string): string {
  return `${number} ${unit}${number === 1 ? '' : 's'}`;
}

/** A duration as a policy writes it, in the largest of days, hours and minutes that is exact: "14 days". */
export function writeDuration(seconds: number): string {
  const unit = (['day', 'hour', 'minute'] as const).find((each) => seconds % UNITS[each] === 0);
  return unit ? count(seconds / UNITS[unit], unit) : count(seconds, 'second');
}
