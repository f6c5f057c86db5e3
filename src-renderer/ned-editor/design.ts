import { computed, inject, type InjectionKey, nextTick, type Ref, ref, shallowRef, watch } from 'vue';
import { InputError, refusal } from '../../src-kernel/lang/diagnostic.ts';
import type { Consequence, DisplayChange, NedEdit, Part } from '../../src-kernel/lang/ned/edit/commands.ts';
import type { TypeDescription } from '../../src-main/contract/diagram.ts';
import type { PaletteType } from '../../src-main/contract/diagramEditing.ts';
import type { Scene, SceneNode } from '../../src-main/contract/diagram/scene.ts';
import { applyChange } from '../text-editor/language/applyChange.ts';
import { countOf } from '../ui/index.ts';
import { messageOf, type Workbench } from '../workbench/index.ts';
import type { TextDocument } from '../workbench/textDocument.ts';
import type { Description } from './useDescription.ts';

type Buffers = { path: string; text: string }[];
/** Why an edit was refused, or nothing if it was made. */
export type Outcome = Promise<string | undefined>;

const noticeLifeMs = 7000;
const maxConsequencesShown = 100;

/** What the canvas, the palette and the property panel of one NED editor share: a type, a selection, and its edits. */
export class Design {
  readonly chosenName = ref<string>();
  readonly selection = shallowRef<readonly Part[]>([]);
  readonly scene = shallowRef<Scene>();
  readonly palette = shallowRef<readonly PaletteType[]>();
  /** The channel that the next connection is offered with. */
  readonly channel = ref('');
  readonly notice = shallowRef<{ kind: 'info' | 'warning'; message: string }>();
  /** Once the user has changed the picture, nothing in it moves by itself. */
  readonly isTouched = ref(false);
  readonly isReadOnly: Readonly<Ref<boolean>>;

  readonly type = computed((): TypeDescription | undefined => {
    const all = this.description.types.value ?? [];
    const drawn = all.filter(({ diagram }) => diagram?.nodes.length);
    return (
      all.find(({ name }) => name === this.chosenName.value) ??
      all.find(({ keyword }) => keyword === 'network') ??
      drawn.at(-1) ??
      all[0]
    );
  });
  readonly elements = computed(() => {
    const { nodes = [], links = [] } = this.type.value?.diagram ?? {};
    return [...nodes, ...links];
  });
  readonly selectedElements = computed(() => {
    const parts = new Set(this.selection.value);
    return this.elements.value.filter(({ part }) => parts.has(part!));
  });
  readonly selectedIds = computed(() => new Set(this.selectedElements.value.map(({ id }) => id)));
  readonly selectedNodes = computed(
    (): SceneNode[] => this.scene.value?.nodes.filter(({ node }) => this.selectedIds.value.has(node.id)) ?? [],
  );
  /** The selection without what an undo has taken away. */
  readonly parts = computed(() => [...new Set(this.selectedElements.value.map(({ part }) => part!))]);

  private queue: Promise<unknown> = Promise.resolve();
  private inputs: Promise<unknown> = Promise.resolve();
  private noticeTimer: ReturnType<typeof setTimeout> | undefined;

  constructor(
    readonly workbench: Workbench,
    readonly document: TextDocument,
    readonly description: Description,
  ) {
    this.isReadOnly = description.hasSyntaxErrors;
    watch(
      () => this.type.value?.name,
      () => ([this.isTouched.value, this.palette.value] = [false, undefined]),
    );
  }

  /** The first arguments of every question about the type that is shown. */
  get subject(): [path: string, buffers: Buffers, type: string] {
    return [this.document.path, this.workbench.documents.buffers(/\.ned$/i), this.type.value?.name ?? ''];
  }

  show(typeName: string | undefined): void {
    this.chosenName.value = typeName;
    this.selection.value = [];
  }

  tell(message: string, kind: 'info' | 'warning' = 'warning'): void {
    this.notice.value = { kind, message };
    clearTimeout(this.noticeTimer);
    this.noticeTimer = setTimeout(() => (this.notice.value = undefined), noticeLifeMs);
  }

  async loadPalette(): Promise<void> {
    await this.inTurn(async () => {
      if (this.type.value) this.palette.value = await this.workbench.backend.editing.palette(...this.subject);
    });
  }

  /** Handles a key once those before it have reached the picture, so that quick typing acts on what it expects. */
  afterEarlierKeys(handle: () => unknown): void {
    this.inputs = this.inputs
      .then(() => this.queue)
      .then(() => void handle())
      .catch(this.workbench.notifications.error);
  }

  /** Questions and edits run one after another, each on the text that the last has left. */
  inTurn(work: () => unknown): Outcome {
    const outcome = this.queue.then(work).then(
      () => undefined,
      (error: unknown) => {
        if (!(error instanceof InputError)) this.workbench.notifications.error(error);
        return messageOf(error);
      },
    );
    this.queue = outcome;
    return outcome;
  }

  /** One step of undo. A function is asked for the edit when its turn has come. */
  attempt(wanted: NedEdit | (() => NedEdit | undefined)): Outcome {
    return this.inTurn(async () => {
      const edit = typeof wanted === 'function' ? wanted() : wanted;
      if (!edit) return;
      const text = this.document.text.value;
      const { changes, parts, notes, consequences } = await this.workbench.backend.editing.plan(...this.subject, edit);
      if (consequences.length > 0 && !(await this.isAgreed(edit, consequences))) throw refusal('Nothing was changed.');
      if (!text.eq(this.document.text.value)) throw refusal('The text has changed meanwhile. Try again.');
      if (changes.length === 0) return;
      this.chosenName.value = this.type.value?.name;
      this.isTouched.value = true;
      this.document.edit(changes);
      await this.catchUp(notes);
      if (edit.kind === 'createType') this.show(edit.name);
      else if (parts.length > 0 || edit.kind === 'remove') this.selection.value = parts;
    });
  }

  /** Like `attempt`, but tells the user of a refusal. */
  async perform(edit: NedEdit | (() => NedEdit | undefined)): Promise<void> {
    this.report(await this.attempt(edit));
  }

  report(fault: string | undefined): void {
    if (fault) this.tell(fault);
  }

  /** `changesFor` gets the selected submodules that this type can place. */
  place(changesFor: (scene: Scene, nodes: readonly SceneNode[]) => DisplayChange[]): Promise<void> {
    return this.perform(() => {
      const nodes = this.movableNodes();
      return nodes.length > 0 ? { kind: 'setDisplay', changes: changesFor(this.scene.value!, nodes) } : undefined;
    });
  }

  /** Says why, if none of the selected ones can be moved. */
  movableNodes(): SceneNode[] {
    const all = this.selectedNodes.value;
    const movable = all.filter(({ node }) => !node.isInherited && !node.isPlacedByParameters);
    if (movable.length === 0 && all.length > 0) {
      const { part, isInherited } = all[0].node;
      this.tell(`"${part}" ${isInherited ? 'is inherited, so its base type places it' : 'is placed by parameters'}.`);
    }
    return movable;
  }

  /** Renames a submodule, or with an empty `part` the type, in every NED and ini file that names it. */
  rename(part: Part, name: string): Outcome {
    return this.inTurn(async () => {
      const { backend, documents } = this.workbench;
      const { source } = (await backend.editing.properties(...this.subject, part)) ?? {};
      if (!source || name === part) return;
      const change = await backend.editing.rename(source.file, documents.buffers(), source.from, name);
      this.isTouched.value = true;
      await applyChange(this.workbench, change);
      if (part === '') this.chosenName.value = this.type.value!.name.replace(/[^.]*$/, name);
      await this.catchUp([]);
      if (part !== '') this.selection.value = [name];
    });
  }

  private async isAgreed({ kind }: NedEdit, consequences: readonly Consequence[]): Promise<boolean> {
    const { overlays, paths } = this.workbench;
    const verb = kind === 'remove' || kind === 'undeclare' ? 'Delete' : 'Change';
    const items = consequences
      .slice(0, maxConsequencesShown)
      .map(({ file, line, message }) => ({ text: message, place: `${paths.relative(file)}:${line}` }));
    if (items.length < consequences.length)
      items.push({ text: `And ${consequences.length - items.length} more.`, place: '' });
    const answer = await overlays.ask({
      title: `${verb} it anyway?`,
      detail: `This affects ${countOf(consequences.length, 'other place')}. Other files are left as they are.`,
      items,
      choices: [verb],
      isDestructive: true,
    });
    return answer !== undefined;
  }

  private async catchUp(notes: readonly string[]): Promise<void> {
    this.notice.value = undefined;
    if (notes.length > 0) this.tell(notes.join(' '), 'info');
    await this.description.refresh();
    await nextTick();
  }
}

export const designKey: InjectionKey<Design> = Symbol('design');

export function useDesign(): Design {
  return inject(designKey)!;
}

/** What a drag from the palette carries: a type's qualified name. */
export const draggedTypeFormat = 'application/x-ned-type';
