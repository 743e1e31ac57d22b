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
      { code: 'Agent is optional;', meaning: 'A case is complete even if nobody holds Agent.' },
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
      {
        code: 'Buyer nominates RunnerUp\n  in Bidder and not in Winner;',
        meaning: 'Every clause must admit the nominee.',
      },
      {
        code: 'Buyer, Seller, Arbiter\n  are separate;',
        meaning: 'No account ever holds two of these roles, whichever it gets first.',
      },
    ],
  },
  {
    title: 'Who must agree',
    rules: [
      {
        code: 'Seller nominates Agent\n  endorsed-by Buyer;',
        meaning: 'The nomination waits for Buyer’s vote.',
      },
      {
        code: 'Seller nominates Bank\n  endorsed-by Buyer\n  and (Auditor or Agent);',
        meaning:
          'It passes once those who accepted are enough, and fails once the rest no longer can be. `and` binds tighter than `or`.',
      },
      { code: 'Buyer nominates Arbiter\n  endorsed-by self;', meaning: 'The nominee must consent.' },
      {
        code: 'Seller nominates Insurer\n  endorsed-by\n  2 of (Buyer, Bank, Auditor);',
        meaning: 'A threshold: any two of the three are enough. It may stand in a constraint too.',
      },
      {
        code: 'Buyer nominates Spokesperson\n  endorsed-by 3 of Bidder;',
        meaning:
          'A quorum: three different holders of a multi-instance role must accept. A vote counts while its voter holds the role. A quorum needs a deadline.',
      },
    ],
  },
  {
    title: 'How long a request waits',
    rules: [
      {
        code: 'requests expire after 14 days;',
        meaning:
          'A request that is still waiting then fails, and until then its requester can withdraw it. With no deadline, neither happens.',
      },
      {
        code: 'Buyer nominates Inspector\n  endorsed-by self\n  within 48 hours;',
        meaning: 'One statement’s own deadline, in minutes, hours, days or weeks.',
      },
    ],
  },
  {
    title: 'Who may be released or replaced',
    rules: [
      {
        code: 'Buyer releases Agent\n  endorsed-by Seller;',
        meaning:
          'Buyer may ask to remove the holder, who keeps every power until the release passes. It takes `in` and `not in` too.',
      },
      { code: 'self releases Bidder;', meaning: 'A holder may resign.' },
      {
        code: 'Arbiter replaces Seller;',
        meaning: 'Arbiter may put a successor in a role that has one holder, in one step, so that it is never vacant.',
      },
      {
        code: 'Buyer replaces Buyer\n  endorsed-by self;',
        meaning:
          'The holder may hand the role on, as when it changes its key. `self` is the successor. With endorsers, a replacement needs a deadline.',
      },
    ],
  },
  {
    title: 'What must stay true',
    rules: [
      {
        code: 'assert Arbiter\n  never in Buyer or Seller;',
        meaning:
          'The verifier proves that no Arbiter ever holds either role, or shows how one can. It changes no rule.',
      },
      {
        code: 'assert Winner always in Bidder;',
        meaning: 'Likewise for a role that every holder must have. This one fails: a Winner can resign as Bidder.',
      },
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
      { code: 'Buyer or Bank performs Pay;', meaning: 'A holder of either role may perform it.' },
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
