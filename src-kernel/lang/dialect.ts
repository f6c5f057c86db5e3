/**
 * Which OMNeT++ generation decides what a construct means, where they disagree. The syntax is shared. 5 calculates as
 * 6 does, and looks names up as 4 does.
 */
export type Dialect = 4 | 5 | 6;

/** What ini files and the command line say about the dialect. */
export interface DialectHint {
  /** By `ned-dialect`, which settles the matter. */
  readonly stated?: Dialect;
  /** The ini files have forms that only OMNeT++ 6 reads. */
  readonly hasLaterSyntax?: boolean;
}
