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
  'empty and waited for': <circle className="net-key-danger" cx="12" cy="8" r="6.5" strokeDasharray="3 2" />,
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
} as const;

const LETTERS = [
  ['u', 'unbound'],
  ['n', 'nominated'],
  ['b', 'bound'],
  ['nm', 'nominate'],
  ['en', 'endorse'],
  ['disj', 'awaits votes'],
  ['eex', 'endorsed'],
  ['rl', 'release'],
  ['er', 'endorse the release'],
] as const;

function arrow(dashes?: string): ReactElement {
  return (
    <>
      <path d="M0 8h19" strokeDasharray={dashes} />
      <path className="net-key-solid" d="M24 8l-6-3v6z" />
    </>
  );
}

function listSigns({ picture, cards }: Drawing, { state, lost }: Snapshot): (keyof typeof SIGNS)[] {
  if (picture === 'roles') return ['nominates', 'endorses', 'releases'];
  if (cards.every((card) => card.form === 'collapsed')) return ['needed by'];
  if (lost) return ['deadlock marking', 'dead transition', 'empty and waited for', 'read arc'];
  return ['place', 'token', 'transition', ...(state ? [] : ['enabled' as const]), 'read arc'];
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
  const drawn = new Set([...snapshot.net.places, ...snapshot.net.families].map(({ kind }) => kind));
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
        !hint &&
        LETTERS.filter(([letters]) => drawn.has(letters)).map(([letters, meaning]) => (
          <li key={letters}>
            <b>{letters}</b> {meaning}
          </li>
        ))}
    </ul>
  );
}
