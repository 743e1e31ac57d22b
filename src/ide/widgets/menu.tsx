import type { LucideIcon } from 'lucide-react';
import { type ComponentProps, cloneElement, type ReactElement, type ReactNode, useState } from 'react';
import { toast } from 'sonner';
import { create } from 'zustand';
import './menu.css';

type Radix = typeof import('./radix-menu.ts');

// Radix's menu is a tenth of the script that the editor may wait for, so it follows just after.
const useRadix = create<Partial<Radix> & { readonly failed?: true }>(() => ({}));
import('./radix-menu.ts').then(
  ({ DropdownMenu }) => useRadix.setState({ DropdownMenu }),
  () => useRadix.setState({ failed: true }),
);

/** For a menu's content, which is drawn only once Radix is there. */
function useDropdownMenu(): Radix['DropdownMenu'] {
  const { DropdownMenu } = useRadix();
  if (!DropdownMenu) throw new Error('A part of a menu was drawn outside a menu.');
  return DropdownMenu;
}

interface MenuProps {
  /** The `Button` or `IconButton` that opens it. */
  readonly trigger: ReactElement<ComponentProps<'button'>>;
  readonly align?: 'start' | 'end';
  readonly children: ReactNode;
}

export function Menu({ trigger, align = 'start', children }: MenuProps): ReactElement {
  const { DropdownMenu, failed } = useRadix();
  // What the user did to the button before the menu arrived is carried over.
  const [early, setEarly] = useState<'focused' | 'pressed'>();
  if (!DropdownMenu) {
    return cloneElement(trigger, {
      onFocus: () => setEarly((before) => before ?? 'focused'),
      onBlur: () => setEarly(undefined),
      onPointerDown: () => setEarly('pressed'),
      onClick: () =>
        failed ? toast.error('Could not load the menu. Check your connection, and reload.') : setEarly('pressed'),
    });
  }
  return (
    <DropdownMenu.Root modal={false} defaultOpen={early === 'pressed'}>
      <DropdownMenu.Trigger asChild autoFocus={early === 'focused'}>
        {trigger}
      </DropdownMenu.Trigger>
      <DropdownMenu.Portal>
        <DropdownMenu.Content className="menu" align={align} sideOffset={6} collisionPadding={8}>
          {children}
        </DropdownMenu.Content>
      </DropdownMenu.Portal>
    </DropdownMenu.Root>
  );
}

interface MenuItemProps {
  readonly icon?: LucideIcon;
  /** Faint text at the far end, such as a shortcut. */
  readonly hint?: ReactNode;
  readonly disabled?: boolean;
  readonly onSelect: () => void;
  readonly children: ReactNode;
}

export function MenuItem({ icon: Icon, hint, disabled, onSelect, children }: MenuItemProps): ReactElement {
  const DropdownMenu = useDropdownMenu();
  return (
    <DropdownMenu.Item className="menu-item" disabled={disabled} onSelect={onSelect}>
      {Icon && <Icon aria-hidden />}
      <span className="menu-text">{children}</span>
      {hint && <span className="muted">{hint}</span>}
    </DropdownMenu.Item>
  );
}

export function MenuLabel({ children }: { readonly children: ReactNode }): ReactElement {
  const DropdownMenu = useDropdownMenu();
  return <DropdownMenu.Label className="menu-label">{children}</DropdownMenu.Label>;
}

export function MenuSeparator(): ReactElement {
  const DropdownMenu = useDropdownMenu();
  return <DropdownMenu.Separator className="menu-separator" />;
}
