import { expect, test } from 'vitest';
import { isLoopback, readPublicAddress } from './public-address.ts';

test.each([
  [' https://Example.org ', 'https://example.org/'],
  ['http://10.0.0.7:8080/a b/index.html?x=1#/verify', 'http://10.0.0.7:8080/a%20b/index.html'],
])('%s is read as %s', (text, address) => expect(readPublicAddress(text)).toEqual({ address }));

test.each(['', 'example.org', 'localhost:7653', 'javascript:alert(1)', 'file:///app/', 'https://me:pw@example.org/'])(
  '"%s" is refused',
  (text) => expect(readPublicAddress(text)).toHaveProperty('error'),
);

test('loopback is known in all its spellings', () => {
  const hosts = [
    'localhost',
    'LOCALHOST.',
    'a.localhost',
    '127.0.0.1:7653',
    '127.9',
    '0.0.0.0',
    '[::1]',
    '[::ffff:127.0.0.1]',
  ];
  const others = ['localhost.example.org', '127.0.0.1.example.org', '192.168.1.4'];
  expect([...hosts, ...others].filter((host) => isLoopback(`http://${host}/`))).toEqual(hosts);
});
