import { Download } from 'lucide-react';
import type { ReactElement, RefObject } from 'react';
import { getErrorMessage } from 'react-error-boundary';
import { toast } from 'sonner';
import type { Policy } from '../../language/policy.ts';
import type { NetFormat } from '../../net/write-net.ts';
import { useProject } from '../projects/project-store.ts';
import { Button } from '../widgets/button.tsx';
import { download } from '../widgets/download.ts';
import { Menu, MenuItem, MenuLabel, MenuSeparator } from '../widgets/menu.tsx';
import { runInWorker } from './run-in-worker.ts';

/** The picture on the screen, as files. */
export interface PictureSource {
  toPng(): Promise<Blob> | undefined;
  toSvg(): string;
}

interface ExportMenuProps {
  readonly policy: Policy;
  readonly picture: RefObject<PictureSource | null>;
}

async function save(
  extension: string,
  type: string,
  write: () => Promise<BlobPart> | BlobPart | undefined,
): Promise<void> {
  try {
    const content = await write();
    if (content === undefined) throw new Error('The picture is still being drawn. Try again in a moment.');
    download(`${useProject.getState().name} net`, extension, content, type);
  } catch (error) {
    toast.error(`Could not export ${extension.toUpperCase()}`, { description: getErrorMessage(error) });
  }
}

export function ExportMenu({ policy, picture }: ExportMenuProps): ReactElement {
  const write = (format: NetFormat) => () => runInWorker((jobs) => jobs.writeNet(policy, format));
  return (
    <Menu
      align="end"
      trigger={
        <Button small variant="ghost" className="net-button" icon={Download}>
          <span>Export</span>
        </Button>
      }
    >
      <MenuLabel>The picture, as it is now</MenuLabel>
      <MenuItem onSelect={() => void save('png', 'image/png', () => picture.current?.toPng())}>PNG</MenuItem>
      <MenuItem onSelect={() => void save('svg', 'image/svg+xml', () => picture.current?.toSvg())}>SVG</MenuItem>
      <MenuSeparator />
      <MenuLabel>The whole net, at the start of a case</MenuLabel>
      <MenuItem hint="Graphviz" onSelect={() => void save('dot', 'text/vnd.graphviz', write('dot'))}>
        DOT
      </MenuItem>
      <MenuItem hint="Petri net tools" onSelect={() => void save('pnml', 'application/xml', write('pnml'))}>
        PNML
      </MenuItem>
    </Menu>
  );
}
