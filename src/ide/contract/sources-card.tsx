import { type ReactElement, useMemo } from 'react';
import { create } from 'zustand';
import type { Artifact } from '../../solidity/artifact.ts';
import { isFixedSource, type Sources } from '../../solidity/generate-sources.ts';
import { writeJson } from '../../solidity/list-build-files.ts';
import { CodeEditor } from '../editor/code-editor.tsx';
import { Card } from '../widgets/card.tsx';
import { solidityLanguage } from './solidity-language.ts';
import './sources-card.css';

const ABI = 'abi.json';
const FIRST_FILE = 'BindingPolicy.sol';

// Outside the card, which is gone whenever a half-typed statement has an error.
const useChosenFile = create<string>(() => FIRST_FILE);

interface SourcesCardProps {
  readonly sources: Sources;
  readonly artifact: Artifact | undefined;
}

export function SourcesCard({ sources, artifact }: SourcesCardProps): ReactElement {
  // An edit can take a policy to the other interface, which has other files.
  const file = useChosenFile((chosen) => (chosen === ABI || chosen in sources ? chosen : FIRST_FILE));
  const abi = useMemo(
    () => (artifact ? writeJson(artifact.abi) : '// The ABI is here once the contract has compiled.'),
    [artifact],
  );
  const generated = Object.keys(sources).filter((name) => !isFixedSource(name));
  // With its folders, a library's file would make the list wider than a phone.
  const toOption = (name: string): ReactElement => (
    <option key={name} value={name}>
      {name.split('/').at(-1)}
    </option>
  );
  const picker = (
    <select
      className="input"
      aria-label="File"
      value={file}
      onChange={(event) => useChosenFile.setState(event.target.value, true)}
    >
      <optgroup label="Generated from the policy">{generated.map(toOption)}</optgroup>
      <optgroup label="The same for every policy">
        {[...Object.keys(sources).filter(isFixedSource), ABI].map(toOption)}
      </optgroup>
    </select>
  );
  return (
    <Card title="Sources" actions={picker}>
      <div className="source-view">
        <CodeEditor key={file} label={file} text={sources[file] ?? abi} extensions={solidityLanguage} />
      </div>
    </Card>
  );
}
