const A = 'A is case-creator;';
const M = 'M is multi-instance;';

/** Between them, these use every rule that interface 2 adds. Every deadline is one or two days. */
export const SMALL_POLICIES = [
  `${A} A nominates B endorsed-by self within 1 day; A releases B;`,
  `${A} A nominates B endorsed-by A and self within 2 days; self releases B endorsed-by A;`,
  `${A} A replaces A;`,
  `${A} A replaces A endorsed-by self within 1 day; self replaces A endorsed-by A within 2 days;`,
  `${A} A nominates B; self releases B endorsed-by A within 1 day; A releases B endorsed-by self;`,
  `${A} A nominates B; B replaces B endorsed-by self within 1 day; A releases B; A replaces B not in A;`,
  `${A} A nominates B; self releases B endorsed-by A within 1 day; B replaces B endorsed-by A within 1 day;`,
  `${A} A nominates B; self releases B endorsed-by A; A replaces B endorsed-by B or self within 1 day;`,
  `${A} A nominates B endorsed-by self within 1 day; A replaces A endorsed-by self within 1 day; A, B are separate;`,
  `${A} A nominates B endorsed-by 2 of (A, self, A) within 1 day; B releases A; self nominates A;`,
  `${A} A nominates B; A releases A endorsed-by 2 of (A and B, B, self); B nominates A not in B;`,
  `${A} self nominates B; B nominates C in 1 of (A, B) and not in A and B endorsed-by A within 1 day;`,
  `${M} M is case-creator; M nominates M endorsed-by self within 1 day;`,
  `${A} ${M} A nominates M; M releases M in A endorsed-by 2 of M within 1 day;`,
  `${A} ${M} self nominates M; self releases M; A releases A endorsed-by 2 of M within 1 day;`,
  `${M} M is case-creator; M nominates M endorsed-by 2 of M or M and self within 1 day;`,
  `${A} ${M} A nominates M; M replaces A not in M endorsed-by 2 of M and A within 1 day;`,
  `${A} ${M} A nominates M; self releases M endorsed-by A within 1 day; A releases M not in A;`,
  `${A} ${M} self nominates M not in A; M releases A endorsed-by M and self within 2 days; M nominates A;`,
  `${A} ${M} A nominates M; A releases A endorsed-by 2 of (1 of M, 3 of M, self) within 1 day; A or M performs T;`,
];
