import { create } from 'zustand';

interface ScenarioCursor {
  /** The project whose scenarios `offset` is in. */
  readonly project: string;
  readonly offset: number;
}

/** Where the scenarios' editor has its cursor. It outlasts the Test step, which opens there. */
export const useScenarioCursor = create<ScenarioCursor>(() => ({ project: '', offset: 0 }));
