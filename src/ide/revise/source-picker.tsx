import { FolderOpen } from 'lucide-react';
import { type ReactElement, useEffect, useRef, useState } from 'react';
import { readLink } from '../../workspace/link/read-link.ts';
import { isSameDeployment } from '../../workspace/project.ts';
import { readFiles } from '../../workspace/read-files.ts';
import { useProject, useWorkspace, workspace } from '../projects/project-store.ts';
import { nameNetwork } from '../wallet/networks.ts';
import { Button } from '../widgets/button.tsx';
import { SelectField, TextField } from '../widgets/field.tsx';
import { FilePicker } from '../widgets/file-picker.tsx';
import type { Source } from './comparison-store.ts';

/** The other version's text, or why there is none. */
export type Picked = { readonly name: string; readonly text: string } | { readonly error: string } | undefined;

interface SourcePickerProps {
  readonly source: Source | undefined;
  readonly onPick: (picked: Picked) => void;
}

/** Lets the user choose a deployed version, another project, a file or a link. None of them is opened or stored. */
export function SourcePicker({ source, onPick }: SourcePickerProps): ReactElement {
  const { id: own, deployments } = useProject();
  const all = useWorkspace(({ state }) => state?.projects);
  const projects = all?.filter(({ id, deleted }) => !deleted && id !== own) ?? [];
  const [choice, setChoice] = useState(() => {
    if (source?.kind === 'project') return `project ${source.id}`;
    const index = deployments.findLastIndex((each) => !source || isSameDeployment(each, source));
    return index < 0 ? '' : `deployment ${index}`;
  });
  const [link, setLink] = useState('');
  const [fileName, setFileName] = useState('');
  const picker = useRef<HTMLInputElement>(null);

  useEffect(() => {
    let isCurrent = true;
    const [kind, key = ''] = choice.split(' ');
    const deployed = kind === 'deployment' ? deployments[Number(key)] : undefined;
    onPick(
      deployed ? { name: 'The deployed policy', text: deployed.policy } : kind === 'link' ? pickLink(link) : undefined,
    );
    if (kind === 'project') {
      void workspace.read(key).then((project) => {
        if (isCurrent)
          onPick(project ? { name: `“${project.name}”`, text: project.policy } : { error: 'That project is gone.' });
      });
    }
    return () => {
      isCurrent = false;
    };
  }, [choice, link, deployments, onPick]);

  return (
    <>
      <SelectField
        label="Old version"
        hint="The new version is the text in the editor."
        value={choice}
        onChange={(event) => {
          setChoice(event.target.value);
          setFileName('');
        }}
      >
        <option value="" disabled>
          Choose…
        </option>
        {deployments.map(({ address, chainId }, index) => (
          <option key={`${chainId} ${address}`} value={`deployment ${index}`}>
            {nameNetwork(chainId)}: the contract at {address.slice(0, 10)}…
          </option>
        ))}
        {projects.map(({ id, name }) => (
          <option key={id} value={`project ${id}`}>
            The project “{name}”
          </option>
        ))}
        <option value="file">A file</option>
        <option value="link">A link</option>
      </SelectField>
      {choice === 'file' && (
        <div className="row">
          <Button icon={FolderOpen} onClick={() => picker.current?.click()}>
            Choose a policy or project file…
          </Button>
          <span className="muted">{fileName}</span>
          <FilePicker
            ref={picker}
            onPick={(files) => {
              setFileName(files.map(({ name }) => name).join(', '));
              void pickFile(files).then(onPick);
            }}
          />
        </div>
      )}
      {choice === 'link' && (
        <TextField
          label="Link"
          placeholder="https://…#share=…"
          value={link}
          onChange={(event) => setLink(event.target.value)}
        />
      )}
    </>
  );
}

function pickLink(text: string): Picked {
  if (!text.trim()) return undefined;
  const reading = readLink(text);
  return 'error' in reading ? reading : { name: 'The link’s policy', text: reading.shared.policy };
}

async function pickFile(files: readonly File[]): Promise<Picked> {
  const { projects, errors } = await readFiles(files);
  const [project] = projects;
  if (errors[0]) return { error: errors[0] };
  if (project && projects.length === 1) return { name: `“${project.name}”`, text: project.policy };
  return { error: project ? 'Choose one file to compare with.' : 'That file holds no policy.' };
}
