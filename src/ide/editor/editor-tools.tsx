import { StateEffect } from '@codemirror/state';
import type { EditorView } from '@codemirror/view';
import { AlignLeft, Ellipsis, type LucideIcon, Plus, Redo2, Search, Undo2 } from 'lucide-react';
import { type ReactElement, useLayoutEffect } from 'react';
import { STATEMENT_TEMPLATES } from '../../language/assist/statement-templates.ts';
import { Button, IconButton } from '../widgets/button.tsx';
import { Menu, MenuItem, MenuLabel } from '../widgets/menu.tsx';
import { COMMANDS, type EditorCommand, insertTemplate, spellShortcut } from './commands.ts';
import { features } from './features.ts';
import { scenariosFollowRenaming, stopRenaming, useRenaming } from './rename.ts';
import { RenameDialog } from './rename-dialog.tsx';
import { focusEditor } from './select-range.ts';

const { suggest, fix, explain, definition, rename, comment, format, search, undo, redo } = COMMANDS;

/** The toolbar's buttons, and the features behind them. */
export function EditorTools({ view }: { readonly view: EditorView }): ReactElement {
  const renaming = useRenaming();
  useLayoutEffect(() => {
    view.dispatch({ effects: StateEffect.appendConfig.of([features, scenariosFollowRenaming]) });
    return stopRenaming;
  }, [view]);

  function act(run: (view: EditorView) => unknown): void {
    focusEditor(view);
    run(view);
    if (view.hasFocus) focusEditor(view);
  }
  const title = (command: EditorCommand): string => `${command.label} (${spellShortcut(command)})`;
  const iconButton = (command: EditorCommand, icon: LucideIcon): ReactElement => (
    <IconButton small icon={icon} label={command.label} title={title(command)} onClick={() => act(command.run)} />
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
          <MenuItem key={title} onSelect={() => act((view) => insertTemplate(view, template))}>
            {title}
          </MenuItem>
        ))}
      </Menu>
      <Button
        small
        variant="ghost"
        icon={AlignLeft}
        aria-label="Format"
        title={title(format)}
        onClick={() => act(format.run)}
      >
        <span className="editor-toolbar-label">Format</span>
      </Button>
      {iconButton(undo, Undo2)}
      {iconButton(redo, Redo2)}
      {iconButton(search, Search)}
      <Menu align="end" trigger={<IconButton small icon={Ellipsis} label="More editing commands" />}>
        <MenuLabel>At the cursor</MenuLabel>
        {[suggest, fix, explain, definition, rename, comment].map((command) => (
          <MenuItem key={command.key} hint={spellShortcut(command)} onSelect={() => act(command.run)}>
            {command.label}
          </MenuItem>
        ))}
      </Menu>
      {renaming.offset !== undefined && <RenameDialog view={renaming.view ?? view} offset={renaming.offset} />}
    </>
  );
}
