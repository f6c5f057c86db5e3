import type { SimTime } from '../sim/time/simTime.ts';
import type { Edit, Position, Script } from './protocol.ts';

interface Mark {
  readonly position: Position;
  readonly fingerprint: number;
  readonly time: SimTime;
}

const MOST_MARKS = 50_000;
/** A new mark is due within this share of the events so far, since a run that will diverge mostly does so early. */
const MARK_SPACING = 1 / 64;

/** What a replay must repeat, and the marks that tell whether it does. */
export class History {
  private marks: Mark[] = [];
  /** The first mark that the run has not come to. */
  private cursor = 0;

  constructor(public script: Script) {}

  get furthest(): Position {
    return this.marks.at(-1)?.position ?? 0;
  }

  rewind(): void {
    this.cursor = 0;
  }

  /** How many events may run from here before something has to be compared or repeated. */
  roomAt(position: Position): number {
    const { edits, eventLogSwitches } = this.script;
    let stop = this.marks[this.cursor]?.position ?? position + Math.ceil(position * MARK_SPACING);
    for (const action of [...edits, ...eventLogSwitches])
      if (action.position > position) stop = Math.min(stop, action.position);
    return stop - position;
  }

  /** Notes that the run has come to `mark`. If it was otherwise before, says how, and takes the new course for true. */
  pass(mark: Mark, hasEnded: boolean): string | undefined {
    const earlier = this.marks[this.cursor] as Mark | undefined;
    const agreed = this.marks[this.cursor - 1]?.position ?? 0;
    if (earlier && mark.position < earlier.position && !hasEnded) return undefined;
    if (earlier?.position === mark.position && earlier.fingerprint === mark.fingerprint) {
      this.cursor++;
      return undefined;
    }
    this.marks.length = this.cursor;
    if (mark.position > agreed) this.add(mark);
    return earlier && describeDifference(agreed, earlier, mark);
  }

  /** The run takes another course from here, so what came later is forgotten. */
  addEdit(edit: Edit): void {
    const edits = [...this.script.edits.filter(({ position }) => position <= edit.position), edit];
    this.script = { ...this.script, edits };
    this.forgetMarksAfter(edit.position);
  }

  removeEdit(index: number): void {
    this.forgetMarksAfter(this.script.edits[index].position);
    this.script = { ...this.script, edits: this.script.edits.toSpliced(index, 1) };
  }

  addAnswer(path: string, text: string): void {
    this.script = { ...this.script, answers: { ...this.script.answers, [path]: text } };
  }

  /** It holds from `position` on, whatever was switched later. */
  switchEventLog(position: Position, isOn: boolean): void {
    const earlier = this.script.eventLogSwitches.filter((each) => each.position < position);
    this.script = { ...this.script, eventLogSwitches: [...earlier, { position, isOn }] };
  }

  private forgetMarksAfter(position: Position): void {
    this.marks = this.marks.filter((mark) => mark.position <= position);
    this.cursor = Math.min(this.cursor, this.marks.length);
  }

  private add(mark: Mark): void {
    if (this.marks.length >= MOST_MARKS) this.marks = this.marks.filter((_, index) => index % 2 === 0 || index < 1000);
    this.cursor = this.marks.push(mark);
  }
}

function describeDifference(agreed: Position, earlier: Mark, now: Mark): string {
  const [first, last] = [Math.max(1, agreed), now.position - 1];
  if (now.position < earlier.position) return `The replay ended after event #${last}, where the run before it went on.`;
  const where = first >= last ? `at event #${last}` : `between events #${first} and #${last}`;
  const how = earlier.time.equals(now.time)
    ? `Event #${last} has its old time, but not the same events led to it.`
    : `Event #${last} was at t=${earlier.time}, and is now at t=${now.time}.`;
  return `The replay diverged ${where}. ${how}`;
}
