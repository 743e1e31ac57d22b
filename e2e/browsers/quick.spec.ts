import { button, DIALOG, expectNoFaults, expectText, press, roleLine, startCase, testInEach, VERDICT } from './tab.ts';

testInEach('a policy is verified, compiled in the page and run in the sandbox', async (tab) => {
  await expectText(tab, VERDICT, /^Consistent$/);
  await startCase(tab);
  await press(tab, button('Nominate', roleLine('Supplier')));
  await press(tab, button('Nominate', DIALOG));
  await expectText(tab, roleLine('Supplier'), /Bound.*bob/);
  await expectNoFaults(tab);
});
