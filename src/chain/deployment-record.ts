import * as z from 'zod/mini';

/** All that is needed to use a deployed policy again, in another browser or a later release. It holds no URL. */
export const deploymentRecordSchema = z.object({
  chainId: z.int().check(z.positive()),
  address: z.templateLiteral(['0x', z.string().check(z.regex(/^[0-9a-fA-F]{40}$/))]),
  /** The text that was deployed, which the project's own may since have left behind. */
  policy: z.string(),
  generator: z.string(),
  solc: z.string(),
  evmVersion: z.string(),
  /** The block that holds the deployment, before which there are no events to look for. */
  block: z.optional(z.int().check(z.nonnegative())),
});

export type DeploymentRecord = z.infer<typeof deploymentRecordSchema>;
