import {
  button,
  DIALOG,
  expectNoFaults,
  expectText,
  photograph,
  press,
  roleLine,
  startCase,
  step,
  testInEach,
  VERDICT,
} from './tab.ts';

const EDITOR = '//*[@role="textbox"][@aria-label="Policy"]';
const PANEL = '//*[@role="tabpanel"][not(@hidden)]';

testInEach('a policy is typed, its case takes a signed vote, and both outlast a reload', async (tab) => {
  await expectText(tab, VERDICT, /^Consistent$/);
  await expectText(tab, '//*[@role="img"][.//canvas]/@aria-busy', /false/);
  await photograph(tab, 'first-screen');
  await press(tab, step('Test'));
  await expectText(tab, PANEL, /pass/i);
  await photograph(tab, 'scenarios');

  await tab.run(() => (location.hash = '#/new'));
  await expectText(tab, EDITOR, /^(?![\s\S]*Supplier)/);
  await press(tab, EDITOR);
  await tab.run(() => getSelection().selectAllChildren(document.activeElement));
  await tab.type('requests expire after 14 days; Host is case-creator; Host nominates Guest endorsed-by self;');
  await expectText(tab, EDITOR, /^requests expire.*endorsed-by self;$/);
  await expectText(tab, VERDICT, /^Consistent$/);

  await startCase(tab);
  await press(tab, button('Nominate', roleLine('Guest')));
  await press(tab, button('Nominate', DIALOG));
  await press(tab, button('Act as bob'));
  await press(tab, button('Sign only'));
  await press(tab, '//*[@role="menuitem"][normalize-space()="Sign an acceptance"]');
  await press(tab, button('Sign'));
  await expectText(tab, PANEL, /What it holds/);
  await photograph(tab, 'packet');
  await press(tab, button('Send it'));
  await expectText(tab, PANEL, /This packet has been used/);
  await press(tab, button('Case 1'));
  await expectText(tab, roleLine('Guest'), /Bound.*bob/);
  await expectNoFaults(tab);

  await tab.reload();
  await expectText(tab, roleLine('Guest'), /Bound.*bob/);
});
