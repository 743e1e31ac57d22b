/** The policies of the paper's experiments, and the largest ones that must fit. R0 is the case's creator. */
export const WORKLOADS = {
  E1: (n: number) => writeLadder(n, () => ''),
  E2: (k: number) => writeLadder(40, (i) => (i === 40 ? ` in ${allOf(1, k)}` : '')),
  E3: (n = 40) => writeLadder(40, (i) => (i > 1 && i <= n ? ` in R${i - 1}` : '')),
  E4: (k: number) => writeLadder(40, (i) => (i === 40 ? ` endorsed-by ${allOf(1, k)}` : '')),
  E5: (n = 40) => writeLadder(40, (i) => (i <= n ? ` endorsed-by R${i - 1}` : '')),
  E6: () => writeLadder(40, (i) => `${i > 1 ? ` in R${i - 1}` : ''} endorsed-by ${allOf(0, i - 1)}`),
  E7: (n: number) => writeLadder(n, (i) => `; R${i} performs T${i}`),
  /** 255 roles, each with an endorser, a release and a task. */
  largest: () => writeLadder(254, (i) => ` endorsed-by R${i - 1}; R0 releases R${i}; R${i} performs T${i}`),
  /** Consistent, and a little over the size limit. */
  tooLarge: () => writeLadder(170, (i) => `; R0 releases R${i} endorsed-by R0 and R${i - 1} or self and R${i >> 1}`),
  /** Far over it, with 4,065 statements. */
  hopeless: () =>
    writeLadder(254, (i) => Array.from({ length: 15 }, (_, j) => `; R${((i + j) % 254) + 1} releases R${i}`).join('')),
  orderToCash: () => `Customer is case-creator;
Customer nominates Supplier;
Under Shipment, Supplier nominates Candidate;
Under Shipment, Candidate is multi-instance;
Under Shipment, Supplier nominates Carrier in Candidate endorsed-by Customer;
Under Freight, Carrier nominates Invoicer endorsed-by Supplier and Customer;
Under Freight, Customer nominates Invoicee endorsed-by Carrier;
Under Goods, Supplier nominates Invoicer endorsed-by Customer;
Under Goods, Supplier nominates Invoicee endorsed-by Customer;
Customer performs "Submit order";
Supplier performs "Validate order";
Under Shipment, Supplier performs "Request quote";
Under Shipment, Candidate performs "Submit quote";
Under Shipment, Carrier performs "Ship goods";
Under Freight, Invoicer performs "Issue invoice";
Under Freight, Invoicer performs "Resend invoice";
Under Freight, Invoicee performs "Approve invoice";
Under Goods, Invoicer performs "Issue invoice";
Under Goods, Invoicer performs "Resend invoice";
Under Goods, Invoicee performs "Approve invoice";
`,
  orderToCashWithDeadlines: (): string => `${WORKLOADS.orderToCash()}requests expire after 14 days;\n`,
  quorum: () => `Founder is case-creator; Founder nominates Member; Member is multi-instance;
Member nominates Executor endorsed-by 4 of Member within 7 days;`,
  /** A board of 25 roles, any 13 of which appoint or dismiss its secretary. */
  board(): string {
    const majority = `endorsed-by 13 of (${allOf(1, 25).replaceAll(' and', ',')}) within 14 days`;
    return `${writeLadder(25, () => ' endorsed-by self')}R0 nominates Secretary ${majority}; R0 releases Secretary ${majority};`;
  },
  /** 100 roles, each with an endorser, a deadline and a release. */
  hundred: () => `${writeLadder(99, (i) => ` endorsed-by R${i - 1} within ${i} days; R0 releases R${i}`)}`,
} as const;

/** `R<first> and … and R<last>` */
export function allOf(first: number, last: number): string {
  return Array.from({ length: last - first + 1 }, (_, i) => `R${first + i}`).join(' and ');
}

/** `R0 nominates Ri` for each i up to `count`, each with its own ending. */
export function writeLadder(count: number, ending: (i: number) => string): string {
  const statements = Array.from({ length: count }, (_, i) => `R0 nominates R${i + 1}${ending(i + 1)};\n`);
  return `R0 is case-creator;\n${statements.join('')}`;
}
