const SPELLINGS = new Map([
  ['Under', 'Under'],
  ['Is', 'is'],
  ['CaseCreator', 'case-creator'],
  ['MultiInstance', 'multi-instance'],
  ['Nominates', 'nominates'],
  ['Releases', 'releases'],
  ['Performs', 'performs'],
  ['Not', 'not'],
  ['In', 'in'],
  ['EndorsedBy', 'endorsed-by'],
  ['And', 'and'],
  ['Or', 'or'],
  ['Self', 'self'],
]);

/** The standard spelling of a token of this type in the grammar, if it is a keyword. */
export function spellKeyword(type: string): string | undefined {
  return SPELLINGS.get(type);
}
