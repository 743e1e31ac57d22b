interface StatementTemplate {
  readonly title: string;
  /** Each blank to fill is written `#{Name}`. Editors take a number alone for the blank’s place in the order. */
  readonly template: string;
}

export const STATEMENT_TEMPLATES: readonly StatementTemplate[] = [
  { title: 'Case-creator', template: '#{Role} is case-creator;' },
  { title: 'Nomination', template: '#{Nominator} nominates #{Role};' },
  { title: 'Endorsed nomination', template: '#{Nominator} nominates #{Role} endorsed-by #{Endorser};' },
  {
    title: 'Nomination with a deadline',
    template: '#{Nominator} nominates #{Role} endorsed-by self within #{14 days};',
  },
  {
    title: 'Endorsed by some of several roles',
    template: '#{Nominator} nominates #{Role} endorsed-by 2 of (#{First}, #{Second}, #{Third});',
  },
  {
    title: 'Endorsed by a quorum',
    template: '#{Nominator} nominates #{Role} endorsed-by 3 of #{Member} within #{14 days};',
  },
  { title: 'Nomination from a pool', template: '#{Nominator} nominates #{Role} in #{Pool};' },
  { title: 'Nomination that bars a role', template: '#{Nominator} nominates #{Role} not in #{Other};' },
  {
    title: 'Nomination with two conditions',
    template: '#{Nominator} nominates #{Role} in #{Pool} and not in #{Other};',
  },
  { title: 'Nomination in a scope', template: 'Under #{Scope}, #{Nominator} nominates #{Role};' },
  { title: 'Release', template: '#{Releaser} releases #{Role} endorsed-by #{Endorser};' },
  { title: 'Replacement', template: '#{Requester} replaces #{Role} endorsed-by self within #{14 days};' },
  { title: 'Deadline for all requests', template: 'requests expire after #{14 days};' },
  { title: 'Separation of duties', template: '#{Role}, #{Other} are separate;' },
  { title: 'Role with many holders', template: '#{Role} is multi-instance;' },
  { title: 'Optional role', template: '#{Role} is optional;' },
  { title: 'Task', template: '#{Role} performs "#{Task}";' },
  { title: 'Shared task', template: '#{Role} or #{Other} performs "#{Task}";' },
  { title: 'Assertion: never holds', template: 'assert #{Role} never in #{Other};' },
  { title: 'Assertion: always holds', template: 'assert #{Role} always in #{Other};' },
];
