import { fileTests } from '@lezer/generator/test';
import { describe, test } from 'vitest';
import { parser } from './scenario.grammar';

const files = import.meta.glob('./scenario-cases/*.txt', { query: '?raw', import: 'default', eager: true });

describe.each(Object.entries(files))('%s', (file, text) => {
  for (const { name, run } of fileTests(text, file, () => false)) test(name, () => run(parser));
});
