import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, expect, onTestFinished, test } from 'vitest';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { TOKEN_TYPES } from '../../service/list-tokens.ts';
import { readValid } from '../../verifier/testing/read-valid.ts';
import { verifyPolicy } from '../../verifier/verify-policy.ts';
import { readLink } from '../../workspace/link/read-link.ts';
import { connectToServer } from '../testing/connect-to-server.ts';

const POLICY = 'Buyer is case-creator;\n/* 🙂 */ Buyer nominates Vendor;\nVendor performs "Ship [it](x)";\n';
const SCENARIOS = 'scenario Hire {\n  ann creates the case;\n  ann as Buyer nominates bob for Vendor;\n}\n';
const DEADLOCK = 'J is case-creator;\nJ nominates K endorsed-by L;\nJ nominates L endorsed-by K;\n';

const completion = { completionItem: { snippetSupport: true } };
const server = await connectToServer({ textDocument: { completion, hover: { contentFormat: ['markdown'] } } });
afterAll(() => server.child.kill());

/** A folder that holds `files`, as a function from their names to their addresses. */
function makeFolder(files = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'rolebind é '));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
  return (name) => pathToFileURL(join(folder, name)).href;
}

const ask = (method, uri, more) =>
  server.connection.sendRequest(`textDocument/${method}`, { textDocument: { uri }, ...more });
const at = (line, character) => ({ position: { line, character } });
const apply = (text, edits) => TextDocument.applyEdits(TextDocument.create('', '', 0, text), edits);
const brief = (diagnostics) =>
  diagnostics.map(({ code, range: { start } }) => `${code} ${start.line}:${start.character}`);
const expectDiagnostics = (uri, ...expected) =>
  server.waitFor(uri, (found) => String(brief(found)) === String(expected));

test('an error is placed in UTF-16 units, and its fix and the formatter keep CRLF', async () => {
  const uri = makeFolder()('unsaved.policy');
  const text = 'Buyer is case-creator;\r\n\r\n\r\n/* 🙂 */ Byer  nominates Vendor;Buyer releases Vendor';
  server.write(uri, text);
  const diagnostics = await server.waitFor(uri);
  expect(brief(diagnostics)).toEqual(['unknown-role 3:9']);
  const [fix] = await ask('codeAction', uri, { range: diagnostics[0].range, context: { diagnostics } });
  expect(fix).toMatchObject({ title: 'Change to Buyer', kind: 'quickfix', diagnostics });

  const contentChanges = fix.edit.changes[uri].map(({ range, newText }) => ({ range, text: newText }));
  await server.connection.sendNotification('textDocument/didChange', {
    textDocument: { uri, version: 2 },
    contentChanges,
  });
  expect(apply(text.replace('Byer', 'Buyer'), await ask('formatting', uri))).toBe(
    'Buyer is case-creator;\r\n\r\n/* 🙂 */\r\nBuyer nominates Vendor;\r\nBuyer releases Vendor;\r\n',
  );
});

test('a deadlock is marked on the statements to blame, in a file with no name, until it is mended or closed', async () => {
  const uri = 'untitled:Untitled-1';
  server.write(uri, DEADLOCK, 'rolebind-policy');
  const [{ message }] = await expectDiagnostics(uri, 'deadlock 1:0', 'deadlock 2:0');
  expect(message).toContain('K waits for L');
  server.write(uri, `// Moved\n${DEADLOCK}`);
  await expectDiagnostics(uri, 'deadlock 2:0', 'deadlock 3:0');
  server.write('untitled:Untitled-2', 'scenario s { a creates the case; expect a is bound for K }');
  await expectDiagnostics('untitled:Untitled-2', 'failed-step 0:33');

  await server.connection.sendNotification('textDocument/didClose', { textDocument: { uri } });
  await expectDiagnostics(uri);
  await expectDiagnostics('untitled:Untitled-2', 'not-run 0:9');
});

test('a statement to blame offers repairs, each of which mends the deadlock', async () => {
  const scenarios = 'scenario Waits { a creates the case; a as J nominates b for K; expect b is nominated for K }';
  const uri = makeFolder({ 'a.scenarios': scenarios })('a.policy');
  const text = DEADLOCK.replaceAll('\n', '\r\n');
  const listActions = (line) => {
    const { position } = at(line, 0);
    return ask('codeAction', uri, { range: { start: position, end: position }, context: { diagnostics: [] } });
  };
  server.write(uri, text);
  const actions = await listActions(1);
  expect(await listActions(0)).toEqual([]);
  expect(actions.map(({ title }) => title)).toContainEqual(expect.stringContaining('It fails “Waits”.'));
  for (const { edit } of actions) {
    const repaired = apply(text, edit.changes[uri]);
    expect(repaired).not.toMatch(/[^\r]\n/);
    expect(verifyPolicy(readValid(repaired)).kind).toBe('consistent');
  }
});

test('a failed assertion is marked, with the statements to blame', async () => {
  const uri = makeFolder()('a.policy');
  server.write(uri, 'A is case-creator;\nA nominates B;\nassert B never in A;\n');
  const [statement, assertion] = await expectDiagnostics(uri, 'failed-assertion 1:0', 'failed-assertion 2:0');
  expect(statement.relatedInformation).toMatchObject([{ location: { uri, range: assertion.range } }]);
});

test('scenarios run on the saved policy of their name, and on its unsaved text once that is open', async () => {
  const uri = makeFolder({ 'a.policy': Buffer.from(`\ufeff${POLICY}`, 'utf16le'), 'b.policy': DEADLOCK });
  server.write(uri('a.scenarios'), SCENARIOS);
  expect(await server.waitFor(uri('a.scenarios'))).toEqual([]);
  // Editors escape addresses differently.
  server.write(uri('a.policy').replace('a.policy', '%61.policy'), POLICY.replace('Vendor;', 'Vendor in Buyer;'));
  const [{ message }] = await expectDiagnostics(uri('a.scenarios'), 'failed-step 2:2');
  expect(message).toContain('Only someone who holds Buyer');

  server.write(uri('c.scenarios'), SCENARIOS);
  expect(await server.waitFor(uri('c.scenarios'))).toMatchObject([
    { code: 'not-run', message: expect.stringContaining('no policy') },
  ]);
});

test('a role is followed and renamed across a policy and its scenarios, open or not', async () => {
  const uri = makeFolder({ 'a.policy': POLICY, 'a.scenarios': SCENARIOS, 'more.scenarios': SCENARIOS });
  const [policy, open, closed] = ['a.policy', 'a.scenarios', 'more.scenarios'].map(uri);
  server.write(open, SCENARIOS);
  expect(await ask('definition', open, at(2, 35))).toMatchObject({
    uri: policy,
    range: { start: { line: 1, character: 25 } },
  });
  const references = await ask('references', open, { ...at(2, 35), context: { includeDeclaration: false } });
  expect(references.map((each) => each.uri)).toEqual([policy, open, closed]);
  expect(await ask('documentHighlight', open, at(1, 3))).toHaveLength(2);

  expect(await ask('prepareRename', open, at(2, 35))).toMatchObject({ placeholder: 'Vendor' });
  const { changes } = await ask('rename', open, { ...at(2, 35), newName: 'Best Vendor' });
  for (const each of [policy, open, closed]) {
    const text = readFileSync(new URL(each), 'utf8');
    expect(apply(text, changes[each])).toBe(text.replaceAll('Vendor', '"Best Vendor"'));
  }
  await expect(ask('rename', open, { ...at(2, 35), newName: 'Buyer' })).rejects.toThrow('is in use');
  await expect(ask('prepareRename', open, at(2, 18))).rejects.toThrow('Put the cursor on');

  const link = await server.connection.sendRequest('rolebind/link', {
    textDocument: { uri: open },
    base: 'https://example.org/',
  });
  expect(readLink(link)).toMatchObject({
    shared: { name: 'a', policy: POLICY, scenarios: `${SCENARIOS}\n${SCENARIOS}` },
  });
});

test('completes, explains, outlines and colours', async () => {
  const uri = makeFolder()('a.policy');
  server.write(uri, `${POLICY}/* a\nb */ Ven`);
  const items = await ask('completion', uri, at(4, 8));
  expect(items.find(({ label }) => label === 'Vendor').textEdit.range.start).toEqual({ line: 4, character: 5 });
  expect(items.map(({ textEdit }) => textEdit.newText)).toContain(`\${1:Role} is case-creator;`);
  const { value } = (await ask('hover', uri, at(2, 1))).contents;
  expect(value).toContain('**Vendor**');
  expect(value).toContain(String.raw`Ship \[it\](x)`);
  expect((await ask('documentSymbol', uri)).map(({ name }) => name)).toEqual(['Buyer', 'Vendor', '"Ship [it](x)"']);

  const { data } = await ask('semanticTokens/full', uri);
  const tokens = Array.from({ length: data.length / 5 }, (_, index) => data.slice(index * 5, index * 5 + 4));
  const named = tokens.map(([lines, columns, length, type]) => [lines, columns, length, TOKEN_TYPES[type]]);
  expect(named.slice(3, 6)).toEqual([
    [1, 0, 8, 'comment'],
    [0, 9, 5, 'class'],
    [0, 6, 9, 'keyword'],
  ]);
  expect(named.slice(10, 12)).toEqual([
    [1, 0, 4, 'comment'],
    [1, 0, 4, 'comment'],
  ]);
});

test('bad messages do not end it, and it exits when asked', async () => {
  const { child, connection, write, waitFor } = await connectToServer();
  const bodies = [
    '{ not json',
    'null',
    '[]',
    '{"jsonrpc":"2.0","method":"textDocument/didOpen","params":{"textDocument":{"uri":7}}}',
    '{"jsonrpc":"2.0","method":"textDocument/didChange"}',
  ];
  for (const body of bodies) child.stdin.write(`Content-Length: ${body.length}\r\n\r\n${body}`);
  await expect(connection.sendRequest('textDocument/hover', {})).rejects.toThrow();
  await expect(connection.sendRequest('no/such/method')).rejects.toThrow('Unhandled method');
  expect(
    await connection.sendRequest('textDocument/hover', { textDocument: { uri: 'file:///gone' }, ...at(0, 0) }),
  ).toBeNull();
  write('untitled:x', 'A is');
  expect(await waitFor('untitled:x')).not.toEqual([]);

  await connection.sendRequest('shutdown');
  await connection.sendNotification('exit');
  expect(await once(child, 'exit')).toEqual([0, null]);
});
