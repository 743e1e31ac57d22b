import type { ReactElement } from 'react';
import './model-sketch.css';

/** Two lanes, and the statements that they become. */
export function ModelSketch(): ReactElement {
  return (
    <figure className="model-sketch">
      <svg viewBox="0 0 400 124" role="img" aria-label="A process with two lanes, Buyer and Seller, and a task in each">
        <path d="M1 1H399V123H1ZM1 62H399M29 1V123" className="model-sketch-lanes" />
        <circle cx="64" cy="31" r="10" />
        <rect x="104" y="12" width="92" height="38" rx="8" />
        <rect x="226" y="74" width="92" height="38" rx="8" />
        <circle cx="362" cy="93" r="10" strokeWidth="3.5" />
        <path d="M74 31H103m-6-4 6 4-6 4M196 31H272V73m-4-6 4 6 4-6M318 93H349m-6-4 6 4-6 4" />
        <text transform="translate(15 31) rotate(-90)">Buyer</text>
        <text transform="translate(15 93) rotate(-90)">Seller</text>
        <text x="150" y="31">
          Order
        </text>
        <text x="272" y="93">
          Deliver
        </text>
      </svg>
      <pre>{'Buyer is case-creator;\nBuyer nominates Seller;\nBuyer performs Order;\nSeller performs Deliver;'}</pre>
    </figure>
  );
}
