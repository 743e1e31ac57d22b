import policy from './order-to-cash.policy?raw';
import scenarios from './order-to-cash.scenarios?raw';

/** What a first visit opens. It is apart from `EXAMPLES` so that the first script need not carry the others. */
export const FIRST_EXAMPLE = { name: 'Order to cash', policy, scenarios } as const;
