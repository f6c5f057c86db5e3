import { nearest } from '../lang/nearest.ts';
import { ModelError } from '../sim/errors.ts';
import { ev } from '../sim/log.ts';
import type { Message } from '../sim/messages/message.ts';

export interface FSMState<State extends string, Event = Message> {
  /** The machine passes straight through a transient state, and waits in any other. */
  readonly transient?: boolean;
  readonly enter?: (event: Event) => void;
  /** Gives the next state. Without one, the machine enters this state again. */
  readonly exit?: (event: Event) => State | undefined | void;
}

/** The number of transitions in one event at which OMNeT++ gives up. */
const TOO_MANY_TRANSITIONS = 64;

/** A finite state machine. It starts in the first of its states, without entering it. */
export class FSM<State extends string, Event = Message> {
  /** Whether it logs each state that it leaves or enters. */
  debug = false;
  readonly #name: string;
  readonly #states: Readonly<Record<State, FSMState<State, Event>>>;
  #state: State;

  // Without the template type, TypeScript takes the result of `() => 'IDLE'` for any string.
  constructor(name: string, states: { readonly [Name in State]: FSMState<`${NoInfer<State>}`, Event> }) {
    const [first] = Object.keys(states) as State[];
    if (first === undefined) throw new ModelError(`The state machine "${name}" has no states.`);
    this.#name = name;
    this.#states = states as Record<State, FSMState<State, Event>>;
    this.#state = first;
  }

  getName(): string {
    return this.#name;
  }

  getState(): State {
    return this.#state;
  }

  isInTransientState(): boolean {
    return this.#states[this.#state].transient === true;
  }

  /** Runs no code of any state. Exit code may call it instead of returning a state. */
  setState(state: State): void {
    if (!Object.hasOwn(this.#states, state)) {
      const guess = nearest(String(state), Object.keys(this.#states));
      throw this.#fault(`has no state "${state}"${guess ? `. Did you mean "${guess}"?` : '.'}`);
    }
    this.#state = state;
  }

  /** Leaves the current state and enters the next, and goes on so until it has entered a steady one. */
  handle(event: Event): void {
    for (let transitions = 1; ; transitions++) {
      if (this.debug) ev`FSM ${this.#name}: leaving state ${this.#state}`;
      const next = this.#states[this.#state].exit?.(event);
      if (next !== undefined) this.setState(next);
      const state = this.#state;
      if (transitions === TOO_MANY_TRANSITIONS) throw this.#fault(`goes round without end, through "${state}".`);
      if (this.debug) ev`FSM ${this.#name}: entering state ${state}`;
      const returned: unknown = this.#states[state].enter?.(event);
      if (this.#state !== state || (typeof returned === 'string' && Object.hasOwn(this.#states, returned))) {
        throw this.#fault(`changes its state while entering "${state}". Only exit code may do that.`);
      }
      if (!this.isInTransientState()) return;
    }
  }

  toString(): string {
    return this.#state;
  }

  #fault(complaint: string): ModelError {
    return new ModelError(`The state machine "${this.#name}" ${complaint}`);
  }
}
