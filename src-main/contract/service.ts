import { z } from 'zod';

export interface Method<Parameters extends z.ZodType = z.ZodType, Result = unknown> {
  readonly parameters: Parameters;
  /** Carries the type only. */
  readonly result?: Result;
}

export interface ServiceEvent<Payload = unknown> {
  /** Carries the type only. */
  readonly payload?: Payload;
}

/** What one service offers. Its methods' arguments are validated before the service sees them. */
export interface Contract {
  readonly methods: Readonly<Record<string, Method>>;
  readonly events: Readonly<Record<string, ServiceEvent>>;
}

/** `method(filePath, z.number()).returns<string>()` declares `(path: string, n: number) => string`. */
export function method<Parameters extends z.ZodType[]>(
  ...parameters: Parameters
): { returns<Result = void>(): Method<z.ZodTuple<Parameters, null>, Result> } {
  const tuple = z.tuple(parameters as unknown as []) as unknown as z.ZodTuple<Parameters, null>;
  return { returns: () => ({ parameters: tuple }) };
}

export function event<Payload = void>(): ServiceEvent<Payload> {
  return {};
}

type ArgumentList<T> = T extends unknown[] ? T : never;
type ResultOf<M> = M extends Method<z.ZodType, infer Result> ? Result : never;
export type EventName<C extends Contract> = keyof C['events'] & string;
export type PayloadOf<C extends Contract, Name extends EventName<C>> =
  C['events'][Name] extends ServiceEvent<infer Payload> ? Payload : never;

/** The backend's side of a contract. */
export type Handlers<C extends Contract> = {
  [Name in keyof C['methods']]: (
    ...args: ArgumentList<z.output<C['methods'][Name]['parameters']>>
  ) => ResultOf<C['methods'][Name]> | Promise<ResultOf<C['methods'][Name]>>;
};

/** The renderer's side of a contract. A failed call rejects with an `InputError`. */
export type Client<C extends Contract> = {
  [Name in keyof C['methods']]: (
    ...args: ArgumentList<z.input<C['methods'][Name]['parameters']>>
  ) => Promise<ResultOf<C['methods'][Name]>>;
} & {
  /** Returns the function that stops listening. */
  on<Name extends EventName<C>>(name: Name, listener: (payload: PayloadOf<C, Name>) => void): () => void;
};

export type PathUse = 'any' | 'results';
type Confine = (path: string, use: PathUse) => string;

// Zod passes no context to a transform. Parsing is synchronous, so the current call's guard can wait here.
let confineForThisCall: Confine | undefined;

const confinedPath = (use: PathUse): z.ZodType<string, string> =>
  z.string().transform((path) => {
    if (!confineForThisCall) throw new Error('A path can only be parsed by parseArguments.');
    return confineForThisCall(path, use);
  });

/**
 * Use this for every argument that names a file or folder. It may be relative to the open folder; the service gets it
 * absolute, and only if it lies in the open folder or on its NED path once links are followed.
 */
export const filePath = confinedPath('any');

/** Like `filePath`, for results that are only read. It may also lie in a folder that the user has granted for that. */
export const resultPath = confinedPath('results');

export function parseArguments({ parameters }: Method, args: unknown, confine: Confine): z.ZodSafeParseResult<unknown> {
  confineForThisCall = confine;
  try {
    return parameters.safeParse(args);
  } finally {
    confineForThisCall = undefined;
  }
}
