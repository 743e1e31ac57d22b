interface StatementTemplate {
  readonly title: string;
  /** Each blank to fill is written `#{Name}`. */
  readonly template: string;
}

export const STATEMENT_TEMPLATES: readonly StatementTemplate[] = [
  { title: 'Case-creator', template: '#{Role} is case-creator;' },
  { title: 'Nomination', template: '#{Nominator} nominates #{Role};' },
  { title: 'Endorsed nomination', template: '#{Nominator} nominates #{Role} endorsed-by #{Endorser};' },
  { title: 'Nomination from a pool', template: '#{Nominator} nominates #{Role} in #{Pool};' },
  { title: 'Separation of duties', template: '#{Nominator} nominates #{Role} not in #{Other};' },
  { title: 'Nomination in a scope', template: 'Under #{Scope}, #{Nominator} nominates #{Role};' },
  { title: 'Release', template: '#{Releaser} releases #{Role} endorsed-by #{Endorser};' },
  { title: 'Role with many holders', template: '#{Role} is multi-instance;' },
  { title: 'Task', template: '#{Role} performs "#{Task}";' },
];
