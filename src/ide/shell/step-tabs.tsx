import { BookOpen, type LucideIcon, Workflow } from 'lucide-react';
import { Tabs } from 'radix-ui';
import { type ComponentType, type ReactElement, type RefObject, useEffect, useRef } from 'react';
import { STEPS, type Step } from '../../workspace/view.ts';
import { useProject } from '../projects/project-store.ts';
import { setView, useView } from '../projects/view-store.ts';
import { loadOnDemand } from '../widgets/load-on-demand.tsx';
import { PanelBoundary } from '../widgets/panel-boundary.tsx';
import { Guide } from './guide.tsx';
import './step-tabs.css';

interface StepTab {
  readonly label: string;
  /** The four steps are numbered; the side panels have an icon instead. */
  readonly icon?: LucideIcon;
  readonly Content: ComponentType;
}

function defineTab(label: string, load: () => Promise<ComponentType>, icon?: LucideIcon): StepTab {
  return { label, icon, Content: loadOnDemand(`the ${label} panel`, load) };
}

const TABS: Record<Step, StepTab> = {
  verify: defineTab('Verify', async () => (await import('../verify/verify-step.tsx')).VerifyStep),
  test: defineTab('Test', async () => (await import('../scenarios/test-step.tsx')).TestStep),
  contract: defineTab('Contract', async () => (await import('../contract/contract-step.tsx')).ContractStep),
  cases: defineTab('Cases', async () => {
    const { CasesStep, connectCaseStores } = await import('../cases/cases-step.tsx');
    connectCaseStores();
    return CasesStep;
  }),
  model: defineTab('Model', async () => (await import('../model/model-step.tsx')).ModelStep, Workflow),
  reference: defineTab(
    'Reference',
    async () => (await import('../reference/reference-step.tsx')).ReferenceStep,
    BookOpen,
  ),
};

export function StepTabs(): ReactElement {
  const current = useView((view) => view.step);
  const steps = usePanelFocus();
  return (
    // Manual, so that arrowing past a step does not start its download.
    <Tabs.Root
      ref={steps}
      className="steps"
      activationMode="manual"
      value={current}
      onValueChange={(step) => setView({ step: step as Step })}
    >
      <Tabs.List className="steps-list" aria-label="Steps">
        {STEPS.map((step, index) => {
          const { label, icon: Icon } = TABS[step];
          return (
            <Tabs.Trigger
              key={step}
              value={step}
              className="steps-tab"
              data-side={Icon ? '' : undefined}
              aria-label={label}
              title={Icon && label}
              // Radix focuses it by script, which would draw the keyboard's ring at a click.
              onMouseDown={({ currentTarget }) => currentTarget.focus({ focusVisible: false })}
            >
              {Icon ? <Icon aria-hidden /> : <span className="steps-number" data-number={index + 1} />}
              <span className="steps-label">{label}</span>
            </Tabs.Trigger>
          );
        })}
      </Tabs.List>
      {STEPS.map((step) => {
        const { label, Content } = TABS[step];
        return (
          <Tabs.Content key={step} value={step} className="steps-content">
            <PanelBoundary name={`The ${label} panel`}>
              <Content />
            </PanelBoundary>
          </Tabs.Content>
        );
      })}
      <Guide />
    </Tabs.Root>
  );
}

/** Looks after the open panel's focus and scrolling. The result is a ref for the element that holds the steps. */
function usePanelFocus(): RefObject<HTMLDivElement | null> {
  const steps = useRef<HTMLDivElement>(null);
  useEffect(() => {
    const findPanel = (): HTMLElement | null | undefined =>
      steps.current?.querySelector<HTMLElement>('.steps-content[data-state="active"]');
    const stops = [
      // A button that leads to another step goes away with its own, and would take the keyboard's focus along.
      useView.subscribe(({ step }, before) => {
        const focused = document.activeElement;
        if (step === before.step || !steps.current?.contains(focused)) return;
        requestAnimationFrame(() => focused?.isConnected || findPanel()?.focus());
      }),
      // Another project starts at the top, where its verdict is.
      useProject.subscribe(({ id }, before) => id !== before.id && findPanel()?.scrollTo(0, 0)),
    ];
    return () => {
      for (const stop of stops) stop();
    };
  }, []);
  return steps;
}
