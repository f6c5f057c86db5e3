import { z } from 'zod';

export const starterKind = z.enum(['template', 'sample']);

/** What a new project can begin as. */
export interface Starter {
  readonly kind: z.infer<typeof starterKind>;
  readonly name: string;
  readonly title: string;
  readonly summary: string;
}
