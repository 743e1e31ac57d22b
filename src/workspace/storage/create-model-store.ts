import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex, utf8ToBytes } from '@noble/hashes/utils.js';
import type { ModelFile } from '../project.ts';
import { classifyFailure, type StoragePorts, type StorageTrouble } from './storage-ports.ts';
import { type ModelReference, readStoredProject } from './stored-project.ts';

interface ModelStore {
  identify(files: readonly ModelFile[]): ModelReference[];
  /** Holds the files in memory, to be stored by the next `save`. */
  add(files: readonly ModelFile[]): ModelReference[];
  /** The files that are in memory; the others need `load`, or are lost. */
  get(references: readonly ModelReference[]): ModelFile[];
  has(reference: ModelReference): boolean;
  load(references: readonly ModelReference[]): Promise<void>;
  /** Stores what was added, if `wanted` still refers to it. */
  save(wanted: readonly ModelReference[]): Promise<StorageTrouble | undefined>;
  hasUnsaved(): boolean;
  /** Frees the memory of stored files other than these. */
  keepOnly(references: readonly ModelReference[]): void;
  /** Frees the storage of files that no stored project, and none of `wanted`, refers to. */
  sweep(wanted: () => readonly ModelReference[]): Promise<void>;
}

/** BPMN files, each stored once under the hash of its text, however many projects and copies hold it. */
export function createModelStore({ models, projects }: StoragePorts): ModelStore {
  const texts = new Map<string, string>();
  const unsaved = new Set<string>();

  function identifyOne({ name, xml }: ModelFile): ModelReference {
    return { name, key: [...texts].find(([, text]) => text === xml)?.[0] ?? bytesToHex(sha256(utf8ToBytes(xml))) };
  }

  function addOne(file: ModelFile): ModelReference {
    const reference = identifyOne(file);
    texts.set(reference.key, file.xml);
    unsaved.add(reference.key);
    return reference;
  }

  async function loadOne({ key }: ModelReference): Promise<void> {
    const xml = texts.get(key) ?? (await models.get(key).catch(() => undefined));
    if (typeof xml === 'string') texts.set(key, xml);
  }

  async function save(wanted: readonly ModelReference[]): Promise<StorageTrouble | undefined> {
    try {
      for (const key of unsaved) {
        const xml = texts.get(key);
        if (xml !== undefined && wanted.some((each) => each.key === key))
          await models.change([key], ([stored]) => (stored === xml ? undefined : [key, xml]));
        unsaved.delete(key);
      }
      return undefined;
    } catch (error) {
      return classifyFailure(error);
    }
  }

  async function sweep(wanted: () => readonly ModelReference[]): Promise<void> {
    // A project is stored before its models. So reading in the other order sees the project of every model found.
    const keys = await models.keys();
    if (keys.length === 0) return;
    const raws = await Promise.all((await projects.keys()).map((key) => projects.get(key)));
    const records = raws.map(readStoredProject);
    // A record that cannot be read may refer to any of them.
    if (records.includes(undefined)) return;
    const references = [...wanted(), ...records.flatMap((record) => record?.content.models ?? [])];
    for (const key of keys) if (!references.some((each) => each.key === key)) await models.delete(key);
  }

  return {
    identify: (files) => files.map(identifyOne),
    add: (files) => files.map(addOne),
    get: (references) =>
      references.flatMap(({ name, key }) => {
        const xml = texts.get(key);
        return xml === undefined ? [] : [{ name, xml }];
      }),
    has: ({ key }) => texts.has(key),
    load: async (references) => void (await Promise.all(references.map(loadOne))),
    save,
    hasUnsaved: () => unsaved.size > 0,
    keepOnly(references): void {
      for (const key of texts.keys())
        if (!unsaved.has(key) && !references.some((each) => each.key === key)) texts.delete(key);
    },
    // Sweeping only frees room, so a failure is left for the next save to report.
    sweep: (wanted) => sweep(wanted).catch(() => undefined),
  };
}
