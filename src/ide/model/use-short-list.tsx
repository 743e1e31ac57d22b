import { type ReactElement, useState } from 'react';
import { Button } from '../widgets/button.tsx';

/** The start of a list that may have thousands of items, and a button that doubles it. */
export function useShortList<Item>(
  items: readonly Item[],
  firstLength: number,
): { shown: Item[]; more: ReactElement | false } {
  const [length, setLength] = useState(firstLength);
  const hidden = items.length - length;
  return {
    shown: items.slice(0, length),
    more: hidden > 0 && (
      <div>
        <Button small onClick={() => setLength(length * 2)}>
          Show more ({hidden.toLocaleString('en')} left)
        </Button>
      </div>
    ),
  };
}
