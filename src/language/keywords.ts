import { UNITS } from './duration.ts';

// Each keyword by its token in the grammar, with its standard spelling first.

/** A name that is one of these needs quotes. Policies that users have stored rule out adding to them. */
export const RESERVED_KEYWORDS = {
  Under: ['Under'],
  Is: ['is'],
  CaseCreator: ['case-creator'],
  MultiInstance: ['multi-instance'],
  Nominates: ['nominates'],
  Releases: ['releases'],
  Performs: ['performs'],
  Not: ['not'],
  In: ['in'],
  EndorsedBy: ['endorsed-by', 'endorsers'],
  And: ['and'],
  Or: ['or'],
  Self: ['self'],
} as const;

/** These are keywords only where a name would make no sense. */
export const CONTEXTUAL_KEYWORDS = {
  Replaces: ['replaces'],
  Optional: ['optional'],
  Within: ['within'],
  Of: ['of'],
  Are: ['are'],
  Separate: ['separate'],
  Assert: ['assert'],
  Always: ['always'],
  Never: ['never'],
  Requests: ['requests'],
  Expire: ['expire'],
  After: ['after'],
  Unit: Object.keys(UNITS).flatMap((unit) => [`${unit}s`, unit]),
} as const;

export const KEYWORDS: Readonly<Record<string, readonly string[]>> = { ...RESERVED_KEYWORDS, ...CONTEXTUAL_KEYWORDS };
