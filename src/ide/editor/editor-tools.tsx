import { StateEffect } from '@codemirror/state';
import type { EditorView } from '@codemirror/view';
import { AlignLeft, Ellipsis, type LucideIcon, Plus, Redo2, Search, Undo2 } from 'lucide-react';
import { type ReactElement, useLayoutEffect, useState } from 'react';
import { STATEMENT_TEMPLATES } from '../../language/assist/statement-templates.ts';
import { Button, IconButton } from '../widgets/button.tsx';
import { Menu, MenuItem, MenuLabel } from '../widgets/menu.tsx';
import { COMMANDS, type CommandName, commandKeys, type Features, spellShortcut, withFeatures } from './commands.ts';
import { firstInput } from './load-later.ts';
import { focusEditor } from './select-range.ts';

const AT_THE_CURSOR: readonly CommandName[] = ['suggest', 'fix', 'explain', 'definition', 'rename', 'comment'];

/** The toolbar's buttons, and the features behind them. */
export function EditorTools({ view }: { readonly view: EditorView }): ReactElement {
  const [features, setFeatures] = useState<Features>();
  useLayoutEffect(() => {
    view.dispatch({ effects: StateEffect.appendConfig.of(commandKeys) });
    void firstInput.then(() =>
      withFeatures((loaded) => {
        view.dispatch({ effects: StateEffect.appendConfig.of(loaded.policyFeatures) });
        setFeatures(loaded);
      }),
    );
  }, [view]);

  function act(use: (features: Features) => unknown): void {
    focusEditor(view);
    withFeatures((loaded) => {
      use(loaded);
      if (view.hasFocus) focusEditor(view);
    });
  }
  const run = (name: CommandName): void => act(({ RUN }) => RUN[name](view));
  const title = (name: CommandName): string => `${COMMANDS[name].label} (${spellShortcut(COMMANDS[name])})`;
  const iconButton = (name: CommandName, icon: LucideIcon): ReactElement => (
    <IconButton small icon={icon} label={COMMANDS[name].label} title={title(name)} onClick={() => run(name)} />
  );

  return (
    <>
      <Menu
        trigger={
          <Button small variant="ghost" icon={Plus} aria-label="Insert a statement">
            <span className="editor-toolbar-label">Insert</span>
          </Button>
        }
      >
        {STATEMENT_TEMPLATES.map(({ title, template }) => (
          <MenuItem key={title} onSelect={() => act(({ insertTemplate }) => insertTemplate(view, template))}>
            {title}
          </MenuItem>
        ))}
      </Menu>
      <Button
        small
        variant="ghost"
        icon={AlignLeft}
        aria-label="Format"
        title={title('format')}
        onClick={() => run('format')}
      >
        <span className="editor-toolbar-label">Format</span>
      </Button>
      {iconButton('undo', Undo2)}
      {iconButton('redo', Redo2)}
      {iconButton('search', Search)}
      <Menu align="end" trigger={<IconButton small icon={Ellipsis} label="More editing commands" />}>
        <MenuLabel>At the cursor</MenuLabel>
        {AT_THE_CURSOR.map((name) => (
          <MenuItem key={name} hint={spellShortcut(COMMANDS[name])} onSelect={() => run(name)}>
            {COMMANDS[name].label}
          </MenuItem>
        ))}
      </Menu>
      {features && <features.Renamer policyView={view} />}
    </>
  );
}
