import { strToU8, zipSync } from 'fflate';
import { Braces, ChevronDown, Download, FileArchive, Package, ShieldCheck } from 'lucide-react';
import type { ReactElement } from 'react';
import type { Artifact } from '../../solidity/artifact.ts';
import type { Sources } from '../../solidity/generate-sources.ts';
import { writeJson } from '../../solidity/list-build-files.ts';
import { writeStandardInput } from '../../solidity/standard-input.ts';
import { useProject } from '../projects/project-store.ts';
import { Button } from '../widgets/button.tsx';
import { download } from '../widgets/download.ts';
import { Menu, MenuItem } from '../widgets/menu.tsx';
import { useEvmVersion } from './evm-version-store.ts';

interface DownloadMenuProps {
  readonly sources: Sources;
  /** Missing until the sources have compiled. */
  readonly artifact: Artifact | undefined;
  readonly disabled: boolean;
}

export function DownloadMenu({ sources, artifact, disabled }: DownloadMenuProps): ReactElement {
  const name = useProject((project) => project.name);
  const evmVersion = useEvmVersion();
  const saveJson = (kind: string, text: string): void => download(name, `${kind}.json`, text, 'application/json');
  const saveSources = (): void => {
    const files = Object.fromEntries(Object.entries(sources).map(([file, text]) => [file, strToU8(text)]));
    download(name, 'sources.zip', new Uint8Array(zipSync(files)), 'application/zip');
  };
  const trigger = (
    <Button icon={Download} disabled={disabled}>
      Download <ChevronDown aria-hidden />
    </Button>
  );
  return (
    <Menu align="end" trigger={trigger}>
      <MenuItem icon={FileArchive} hint="zip" onSelect={saveSources}>
        Solidity sources
      </MenuItem>
      <MenuItem
        icon={Braces}
        hint="for clients"
        disabled={!artifact}
        onSelect={() => saveJson('abi', writeJson(artifact?.abi))}
      >
        ABI
      </MenuItem>
      <MenuItem
        icon={ShieldCheck}
        hint="for explorers"
        onSelect={() => saveJson('standard-input', writeStandardInput(sources, evmVersion))}
      >
        Standard JSON input
      </MenuItem>
      <MenuItem
        icon={Package}
        hint="with bytecode"
        disabled={!artifact}
        onSelect={() => saveJson('artifact', writeJson(artifact))}
      >
        Artifact
      </MenuItem>
    </Menu>
  );
}
