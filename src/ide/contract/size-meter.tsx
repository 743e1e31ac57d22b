import type { ReactElement } from 'react';
import { SIZE_LIMIT } from '../../solidity/contract-size.ts';
import './size-meter.css';

/** A contract's bytes against the most that a chain takes. */
export function SizeMeter({ size, estimated }: { readonly size: number; readonly estimated?: boolean }): ReactElement {
  const over = size > SIZE_LIMIT;
  // Rounded away from 100, which must mean exactly full.
  const percent = (over ? Math.ceil : Math.floor)((100 * size) / SIZE_LIMIT);
  return (
    <div className="size-meter" data-over={over || undefined}>
      <p>
        <strong>
          {estimated && 'About '}
          {size.toLocaleString('en')} bytes
        </strong>{' '}
        <span className="muted">
          {percent}% of the {SIZE_LIMIT.toLocaleString('en')} allowed
        </span>
      </p>
      <meter aria-label="Size against the limit" value={size} max={SIZE_LIMIT} />
    </div>
  );
}
