import { Check, Copy, Download } from 'lucide-react';
import { type ReactElement, type ReactNode, useCallback, useEffect, useMemo, useRef, useState } from 'react';
import { makeLink, SAFE_LINK_LENGTH, type Shared } from '../../workspace/link/make-link.ts';
import { completeDraft } from '../../workspace/project.ts';
import { exportProject } from '../projects/project-actions.ts';
import { Button } from '../widgets/button.tsx';
import { Notice } from '../widgets/notice.tsx';
import { AddressForm, readLinkAddress } from './address-form.tsx';
import './link-panel.css';

interface LinkPanelProps {
  readonly shared: Shared;
  /** For a link that holds more than a project file would. */
  readonly onSaveFile?: () => void;
  /** Notices about what the link leaves out. */
  readonly children?: ReactNode;
}

/** Shows a link, copies it, and says what might keep it from arriving. */
export function LinkPanel({ shared, onSaveFile, children }: LinkPanelProps): ReactElement {
  const [address, setAddress] = useState(readLinkAddress);
  const made = useMemo(() => makeLink(shared, address), [shared, address]);
  // The file holds what the link would, and not the project's other deployments or its models.
  const saveFile = (): void =>
    exportProject(completeDraft({ ...shared, deployments: shared.deployment ? [shared.deployment] : [] }));
  const fileButton = (
    <Button small icon={Download} onClick={onSaveFile ?? saveFile}>
      Download it as a file
    </Button>
  );

  if ('error' in made) {
    return (
      <Notice tone="danger" actions={fileButton}>
        {made.error}
      </Notice>
    );
  }
  return (
    <>
      <CopyField link={made.link} />
      {made.link.length > SAFE_LINK_LENGTH && (
        <Notice tone="warning" title="Chat programs may cut a link this long" actions={fileButton}>
          Some stop at {SAFE_LINK_LENGTH.toLocaleString('en')} characters. A file arrives whole, and opens{' '}
          {onSaveFile ? 'from its case' : 'when dropped on this page'}.
        </Notice>
      )}
      {children}
      <AddressForm address={address} onChange={setAddress} />
    </>
  );
}

export function CopyField({ link }: { readonly link: string }): ReactElement {
  const field = useRef<HTMLInputElement>(null);
  const [attempt, setAttempt] = useState<{ link: string; isCopied: boolean }>();
  const isCopied = attempt?.link === link ? attempt.isCopied : undefined;

  const copy = useCallback(async (): Promise<void> => {
    try {
      await navigator.clipboard.writeText(link);
      setAttempt({ link, isCopied: true });
    } catch {
      // A page on plain HTTP has no clipboard API, but may still copy a selection.
      field.current?.select();
      setAttempt({ link, isCopied: document.execCommand('copy') });
    }
  }, [link]);
  useEffect(() => void copy(), [copy]);

  return (
    <div className="link-field">
      <Button variant="primary" icon={Copy} onClick={() => void copy()}>
        Copy
      </Button>
      <input
        ref={field}
        className="input"
        aria-label="Link"
        readOnly
        value={link}
        onFocus={(event) => event.target.select()}
      />
      <p role="status" data-copied={isCopied}>
        {isCopied && <Check aria-hidden />}
        {isCopied && 'Copied to the clipboard'}
        {isCopied === false && 'Not copied: press Copy, or copy the selected link.'}
      </p>
      <p className="muted">{link.length.toLocaleString('en')} characters</p>
    </div>
  );
}
