// The package ships types for its elements, and none for its entry point. These are the parts that Rolebind reads.
declare module 'bpmn-moddle' {
  export interface Bounds {
    readonly x: number;
    readonly y: number;
    readonly width: number;
    readonly height: number;
  }

  /** Any element. Which properties it has depends on its type. */
  export interface BpmnElement {
    readonly $type: string;
    readonly $parent?: BpmnElement;
    $instanceOf(type: string): boolean;
    readonly id: string;
    readonly name?: string;
    readonly documentation?: readonly { readonly text?: string }[];
    readonly rootElements?: readonly BpmnElement[];
    readonly diagrams?: readonly BpmnDiagram[];
    readonly participants?: readonly BpmnElement[];
    readonly participantMultiplicity?: { readonly maximum?: number };
    readonly processRef?: BpmnElement;
    readonly messageFlows?: readonly BpmnElement[];
    readonly messageFlowRef?: readonly BpmnElement[];
    readonly messageRef?: BpmnElement;
    readonly participantRef?: readonly BpmnElement[];
    readonly initiatingParticipantRef?: BpmnElement;
    readonly participantAssociations?: readonly BpmnElement[];
    readonly outerParticipantRef?: BpmnElement;
    readonly flowElements?: readonly BpmnElement[];
    readonly sourceRef?: BpmnElement;
    readonly targetRef?: BpmnElement;
    readonly attachedToRef?: BpmnElement;
    readonly eventDefinitions?: readonly BpmnElement[];
    readonly triggeredByEvent?: boolean;
    readonly loopCharacteristics?: BpmnElement;
    readonly calledElement?: string;
    readonly laneSets?: readonly BpmnElement[];
    readonly childLaneSet?: BpmnElement;
    readonly lanes?: readonly BpmnElement[];
    readonly flowNodeRef?: readonly BpmnElement[];
    readonly partitionElementRef?: BpmnElement;
    readonly resources?: readonly BpmnElement[];
    readonly resourceRef?: BpmnElement;
    readonly resourceAssignmentExpression?: { readonly expression?: { readonly body?: string } };
  }

  export interface BpmnDiagram {
    readonly id: string;
    readonly name?: string;
    readonly plane?: {
      readonly bpmnElement?: BpmnElement;
      readonly planeElement?: readonly {
        readonly bpmnElement?: BpmnElement;
        readonly bounds?: Bounds;
        readonly isHorizontal?: boolean;
        readonly label?: { readonly bounds?: Bounds };
      }[];
    };
  }

  export interface ParseWarning {
    readonly message: string;
    /** Set when an element was dropped. */
    readonly error?: Error;
    /** Set, with `property`, when a reference leads nowhere. */
    readonly element?: BpmnElement;
    readonly property?: string;
  }

  interface Named {
    readonly name: string;
  }

  export class BpmnModdle {
    fromXML(xml: string): Promise<{ rootElement: BpmnElement; warnings: ParseWarning[] }>;
    getPackages(): { types?: (Named & { properties?: (Named & { isAttr?: boolean })[] })[] }[];
  }
}
