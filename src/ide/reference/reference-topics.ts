interface Rule {
  /** One or more statements, as they would stand in a policy. */
  readonly code: string;
  /** What it has between backticks is set as code. */
  readonly meaning: string;
}

interface Topic {
  readonly title: string;
  readonly rules: readonly Rule[];
}

/** All the examples together make one valid policy. */
export const TOPICS: readonly Topic[] = [
  {
    title: 'Who gets a role',
    rules: [
      {
        code: 'Buyer is case-creator;',
        meaning: 'Whoever creates a case holds Buyer. Every policy needs a case-creator.',
      },
      {
        code: 'Buyer nominates Seller;',
        meaning: 'The holder of Buyer may name any actor as Seller. Nominating a role is what defines it.',
      },
      {
        code: 'self nominates Bidder;',
        meaning: 'Any account may put itself forward. `self` is the actor whom a request is about.',
      },
      {
        code: 'Bidder is multi-instance;',
        meaning:
          'Any number of actors may hold the role, and any of them acts or votes for it. Other roles have one holder.',
      },
    ],
  },
  {
    title: 'Who may be chosen',
    rules: [
      {
        code: 'Buyer nominates Winner in Bidder;',
        meaning: 'The nominee must hold Bidder in this case. `in A and B` needs one actor who holds both.',
      },
      {
        code: 'Buyer nominates Auditor\n  not in Buyer or Seller;',
        meaning: 'The nominee may hold neither role. A constraint is checked at the request, and again when it passes.',
      },
    ],
  },
  {
    title: 'Who must agree',
    rules: [
      {
        code: 'Seller nominates Agent\n  endorsed-by Buyer;',
        meaning: 'The nomination waits for Buyer’s vote. It cannot be withdrawn, and does not expire.',
      },
      {
        code: 'Seller nominates Bank\n  endorsed-by Buyer\n  and (Auditor or Agent);',
        meaning:
          'It passes once those who accepted are enough, and fails once the rest no longer can be. `and` binds tighter than `or`.',
      },
      { code: 'Buyer nominates Arbiter\n  endorsed-by self;', meaning: 'The nominee must consent.' },
    ],
  },
  {
    title: 'Who may be released',
    rules: [
      {
        code: 'Buyer releases Agent\n  endorsed-by Seller;',
        meaning:
          'Buyer may ask to remove the holder, who keeps every power until the release passes. It takes `in` and `not in` too.',
      },
      { code: 'self releases Bidder;', meaning: 'A holder may resign.' },
    ],
  },
  {
    title: 'Scopes and tasks',
    rules: [
      {
        code: 'Under Shipment,\n  Seller nominates Carrier;',
        meaning: 'Defines Carrier inside the sub-process Shipment. The same name under another scope is another role.',
      },
      {
        code: 'Buyer releases Shipment.Carrier;',
        meaning:
          'A name is looked up in the statement’s scope, then outwards, then anywhere. A path says which one you mean.',
      },
      {
        code: 'Carrier performs "Ship goods";',
        meaning: 'An actor can perform a task exactly while it holds the task’s role.',
      },
    ],
  },
  {
    title: 'Names and comments',
    rules: [
      {
        code: 'Buyer nominates "Head of R&D";',
        meaning:
          'Quote a name that has spaces or signs, or is a keyword. Letter case is ignored, and `_` reads as a space.',
      },
      {
        code: '// to the end of the line\n/* or between these */',
        meaning: 'Comments change nothing in the contract.',
      },
    ],
  },
];
