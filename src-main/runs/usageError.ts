/** The command line itself is wrong, as opposed to the files that it names. */
export class UsageError extends Error {}
