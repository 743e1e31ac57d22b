import policy from './order-to-cash.policy?raw';
import scenarios from './order-to-cash.scenarios?raw';

export const EXAMPLE_GROUPS = ['Working policies'] as const;

export interface Example {
  readonly name: string;
  readonly group: (typeof EXAMPLE_GROUPS)[number];
  readonly summary: string;
  readonly consistent: boolean;
  readonly policy: string;
  readonly scenarios: string;
}

export const EXAMPLES: readonly [Example, ...Example[]] = [
  { name: 'Order to cash', group: 'Working policies', summary: '', consistent: true, policy, scenarios },
];
