/** Why a model cannot be imported. It is plain data, so it can cross from a worker. */
export interface ModelProblem {
  readonly code: 'limit' | 'encoding' | 'xml' | 'entity' | 'not-bpmn' | 'no-roles' | 'call-cycle' | 'policy';
  readonly message: string;
  readonly file?: string;
  /** From 1, as is `column`. */
  readonly line?: number;
  readonly column?: number;
}

/** Every refusal of the importer. Any other exception is a bug. */
export class ModelError extends Error {
  readonly problem: ModelProblem;

  constructor(problem: ModelProblem) {
    super(problem.message);
    this.name = 'ModelError';
    this.problem = problem;
  }
}

/** The problem as one line for a page: where, and then what. */
export function describeProblem({ code, file, line, message }: ModelProblem): string {
  const where = [code === 'policy' ? 'The policy' : file, line && `line ${line}`].filter(Boolean).join(', ');
  return where ? `${where}: ${message}` : message;
}

/** The job's result, or its refusal as one line. */
export function attempt<Result>(job: () => Result): Result | { readonly error: string } {
  try {
    return job();
  } catch (error) {
    if (!(error instanceof ModelError)) throw error;
    return { error: describeProblem(error.problem) };
  }
}
