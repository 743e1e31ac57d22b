import type { ReactElement } from 'react';
import type { Drawing } from './layout/drawing.ts';
import type { Snapshot } from './snapshot.ts';

const TOKEN = (
  <>
    <circle cx="12" cy="8" r="6.5" />
    <circle className="net-key-token" cx="12" cy="8" r="3.5" />
  </>
);

const SIGNS = {
  place: <circle cx="12" cy="8" r="6.5" />,
  token: TOKEN,
  'deadlock marking': <g className="net-key-held">{TOKEN}</g>,
  transition: <rect x="3" y="2" width="18" height="12" rx="2" />,
  enabled: (
    <g className="net-key-success">
      <rect x="3" y="2" width="18" height="12" rx="2" />
      <path className="net-key-solid" d="M10 5l5 3-5 3z" />
    </g>
  ),
  'dead transition': (
    <g className="net-key-danger">
      <rect x="3" y="2" width="18" height="12" rx="2" />
      <path d="M9.5 5.5l5 5m0-5l-5 5" />
    </g>
  ),
  'waited for': <circle className="net-key-danger" cx="12" cy="8" r="6.5" strokeDasharray="3 2" />,
  'read arc': (
    <>
      <path d="M5 8h14" />
      <path className="net-key-solid" d="M0 8l6-3v6zM24 8l-6-3v6z" />
    </>
  ),
  'needed by': arrow(),
  nominates: arrow(),
  endorses: arrow('5 3'),
  releases: arrow('1.5 3'),
  replaces: arrow('12 3'),
  optional: <rect x="2" y="2" width="20" height="12" rx="3" strokeDasharray="3 2" />,
  'breaks the assertion': (
    <g className="net-key-danger">
      <circle cx="12" cy="8" r="6.5" />
      <path d="M12 4v5m0 1.5v1.5" />
    </g>
  ),
} as const;

/** The least known come first, since those that have no room are left out. */
const LETTERS = [
  ['exp', 'expire or withdraw'],
  ['rp', 'replace'],
  ['of', 'counted'],
  ['ask', 'not yet counted'],
  ['u', 'unbound'],
  ['n', 'nominated'],
  ['b', 'bound'],
  ['nm', 'nominate'],
  ['en', 'endorse'],
  ['disj', 'awaits votes'],
  ['eex', 'endorsed'],
  ['rl', 'release'],
  ['er', 'endorse the release'],
  ['ep', 'endorse the replacement'],
] as const;

function arrow(dashes?: string): ReactElement {
  return (
    <>
      <path d="M0 8h19" strokeDasharray={dashes} />
      <path className="net-key-solid" d="M24 8l-6-3v6z" />
    </>
  );
}

type Sign = keyof typeof SIGNS;

function listSigns({ picture, cards }: Drawing, { net: { policy }, state, lost, breach }: Snapshot): Sign[] {
  const when = (isDrawn: unknown, sign: Sign): Sign[] => (isDrawn ? [sign] : []);
  const optional = when(
    policy.roles.some((role) => role.optional),
    'optional',
  );
  const replaces = when(
    policy.statements.some(({ verb }) => verb === 'replace'),
    'replaces',
  );
  if (picture === 'roles') return ['nominates', 'endorses', 'releases', ...replaces, ...optional];
  if (cards.every((card) => card.form === 'collapsed')) return ['needed by', ...optional];
  if (lost) return ['deadlock marking', 'dead transition', 'waited for', 'read arc', ...optional];
  return [
    ...when(breach, 'breaks the assertion'),
    'place',
    'token',
    'transition',
    ...when(!state, 'enabled'),
    'read arc',
    ...optional,
  ];
}

export function Legend({
  drawing,
  snapshot,
}: {
  readonly drawing: Drawing;
  readonly snapshot: Snapshot;
}): ReactElement {
  const hint = [
    drawing.large && 'Click a role to open or close it.',
    drawing.thinned && 'Not all arrows are drawn: the Text view has them.',
  ]
    .filter(Boolean)
    .join(' ');
  const drawn = new Set(
    [...snapshot.net.places, ...snapshot.net.families].map(({ kind, use }) => (use === 'expire' ? 'exp' : kind)),
  );
  return (
    <ul className="net-legend" aria-label="Legend">
      {listSigns(drawing, snapshot).map((name) => (
        <li key={name}>
          <svg viewBox="0 0 24 16" aria-hidden>
            {SIGNS[name]}
          </svg>
          {name}
        </li>
      ))}
      {hint && <li>{hint}</li>}
      {drawing.picture === 'net' &&
        drawing.cards.some(({ form }) => form === 'net') &&
        LETTERS.filter(([letters]) => drawn.has(letters)).map(([letters, meaning]) => (
          <li key={letters}>
            <b>{letters}</b> {meaning}
          </li>
        ))}
    </ul>
  );
}
