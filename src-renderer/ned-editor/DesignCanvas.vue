<script setup lang="ts">
import { computed, nextTick, onBeforeUnmount, ref, shallowRef, type StyleValue, useTemplateRef, watch } from 'vue';
import type { Endpoint, JoinOffer } from '../../src-kernel/lang/ned/edit/joins.ts';
import type { Diagram } from '../../src-main/contract/diagram.ts';
import DiagramView from '../diagram/DiagramView.vue';
import { exportScene } from '../diagram/exportScene.ts';
import { type Point, shifted } from '../../src-main/contract/diagram/geometry.ts';
import SceneLayer from '../diagram/SceneLayer.vue';
import SceneParts from '../diagram/SceneParts.vue';
import type { Camera } from '../diagram/useViewport.ts';
import { UiTextField } from '../ui/index.ts';
import { type Actions, addSubmodule, type Canvas, isChannel, menuOf } from './actions.ts';
import { snap } from './arrange.ts';
import { pasteFromSystem } from './clipboard.ts';
import { draggedTypeFormat, useDesign } from './design.ts';
import { edgeScroll } from './edgeScroll.ts';
import EditMarks from './EditMarks.vue';
import JoinChooser from './JoinChooser.vue';
import { keyHandlerFor } from './keyboard.ts';
import { useGestures } from './useGestures.ts';

/** A diagram that can be edited. It takes the events that it has a use for, and leaves panning and zooming to the view. */
const { actions, isSnapping } = defineProps<{
  diagram: Diagram;
  actions: Actions;
  isSnapping: boolean;
  severities: ReadonlyMap<string, string>;
}>();
const design = useDesign();
const { backend, overlays } = design.workbench;

const view = useTemplateRef('view');
const nameField = useTemplateRef('nameField');
const layoutCount = ref(0);
const isSpaceDown = ref(false);
const joining = shallowRef<{ offers: JoinOffer[]; style: StyleValue }>();
const renaming = ref<{ part: string; name: string; style: StyleValue }>();
const gestures = useGestures(design, () => ({
  element: view.value!.canvas!,
  zoom: view.value!.camera.zoom,
  toScene: view.value!.toScene,
  panBy: view.value!.panBy,
  isSnapping,
  chooseJoin,
}));
const { lifted, preview } = gestures;
const offset = computed(() => preview.value?.offset ?? { x: 0, y: 0 });
const handleKey = keyHandlerFor(design, actions);

watch(
  () => view.value?.scene,
  (scene) => (design.scene.value = scene),
  { flush: 'sync' },
);
onBeforeUnmount(() => (design.scene.value = undefined));

const focus = (): void => view.value?.focus();
const isOnCanvas = ({ target }: Event): boolean =>
  design.scene.value !== undefined && view.value!.canvas!.contains(target as Node);
const idAt = ({ target }: Event): string | undefined =>
  (target as Element).closest<SVGElement>('[data-element]')?.dataset.element;
const partAt = (event: Event): string | undefined => design.elements.value.find(({ id }) => id === idAt(event))?.part;
const carried = (camera: Camera): Camera =>
  shifted(camera, { x: offset.value.x * camera.zoom, y: offset.value.y * camera.zoom });

function snapped(event: MouseEvent): Point {
  const point = view.value!.toScene(event);
  return isSnapping ? snap(point, design.scene.value!.nodes, view.value!.camera.zoom).point : point;
}

/** Puts a box of that size at a point of the scene, as far as the canvas has room. */
function boxAt(point: Point, wantedWidth: number, height: number, dx: number, dy: number): StyleValue {
  const { x, y, zoom } = view.value!.camera;
  const { clientWidth, clientHeight } = view.value!.canvas!;
  const width = Math.min(wantedWidth, clientWidth - 8);
  const fit = (wanted: number, room: number): string => `${Math.max(4, Math.min(wanted, room - 4))}px`;
  return {
    left: fit(point.x * zoom + x + dx, clientWidth - width),
    top: fit(point.y * zoom + y + dy, clientHeight - height),
    width: `${width}px`,
  };
}

function chooseJoin(from: Endpoint, to: Endpoint, at: Point): void {
  void design.loadPalette();
  void design.inTurn(async () => {
    const offers = await backend.editing.joins(...design.subject, from, to);
    const [a, b] = [from, to].map(({ module }) => module ?? design.type.value!.name);
    if (offers.length === 0) return design.tell(`No gate of "${a}" fits one of "${b}".`);
    const longest = Math.max(...offers.map(({ left, right }) => left.length + right.length));
    const height = Math.min(offers.length, 8) * 26 + 52;
    joining.value = { offers, style: boxAt(at, Math.max(280, longest * 7.3 + 140), height, -140, 20) };
  });
}

async function rename(): Promise<void> {
  const [{ node, center, body }] = design.selectedNodes.value;
  const style = boxAt({ x: center.x, y: body.y + body.height }, 150, 26, -75, 2);
  renaming.value = { part: node.part!, name: node.part!, style };
  await nextTick();
  nameField.value?.focus();
}

async function finishRenaming(isAccepted: boolean): Promise<void> {
  const { part, name } = renaming.value ?? {};
  renaming.value = undefined;
  if (part && name && isAccepted) design.report(await design.rename(part, name.trim()));
}

function onPointerDown(event: PointerEvent): void {
  if (!isOnCanvas(event) || event.button !== 0 || isSpaceDown.value || (event.altKey && !idAt(event))) return;
  event.stopPropagation();
  gestures.press(event);
}

function onDoubleClick(event: MouseEvent): void {
  if (!isOnCanvas(event)) return;
  event.stopPropagation();
  if ((event.target as Element).closest('[data-handle]')) return;
  const part = partAt(event);
  const action = part === undefined ? actions.add : part.startsWith('#') ? actions.properties : actions.goInto;
  if (action.enabled()) action.run(snapped(event));
}

function onMenu(event: MouseEvent): void {
  if (!isOnCanvas(event)) return;
  const [part, isFromKeyboard] = [partAt(event), event.button !== 2 && !event.ctrlKey];
  if (!isFromKeyboard && !design.parts.value.includes(part!)) design.selection.value = part ? [part] : [];
  const { add, connect, rename, changeType, cut, copy, duplicate, remove, properties, showSource } = actions;
  const groups =
    design.parts.value.length === 0
      ? [[add, actions.paste, actions.selectAll], actions.layout, actions.export, [actions.newType, properties]]
      : [
          [connect, rename, changeType],
          actions.align,
          [cut, copy, duplicate, remove],
          [actions.goInto, showSource, properties],
        ];
  const usable = groups.map((group) => group.filter((action) => action.enabled()));
  overlays.showMenu(event, menuOf(usable, isFromKeyboard ? undefined : snapped(event)));
}

function onKey(event: KeyboardEvent): void {
  if (!isOnCanvas(event)) return;
  if (event.key === ' ') isSpaceDown.value = true;
  else if (!(event.key === 'Escape' ? gestures.cancel() : handleKey(event))) return;
  event.preventDefault();
  event.stopPropagation();
}

function onPaste({ clipboardData }: ClipboardEvent): void {
  if (document.activeElement === view.value?.canvas && actions.paste.enabled())
    pasteFromSystem(design, clipboardData?.getData('text/plain'));
}
// The event goes to where text was last selected, which need not be where the focus is.
addEventListener('paste', onPaste);
onBeforeUnmount(() => removeEventListener('paste', onPaste));

const dropScrolling = edgeScroll(
  () => view.value!.canvas!,
  ({ x, y }) => view.value!.panBy(x, y),
);
onBeforeUnmount(dropScrolling.stop);

function onDragOver(event: DragEvent): void {
  if (!event.dataTransfer?.types.includes(draggedTypeFormat) || !actions.add.enabled()) return;
  event.preventDefault();
  event.stopPropagation();
  dropScrolling.follow(event);
}

function onDrop(event: DragEvent): void {
  dropScrolling.stop();
  const name = event.dataTransfer?.getData(draggedTypeFormat);
  const type = design.palette.value?.find(({ qualifiedName }) => qualifiedName === name);
  const part = partAt(event);
  if (!type) return;
  focus();
  if (!isChannel(type)) void addSubmodule(design, canvas, type.qualifiedName, snapped(event));
  else if (part?.startsWith('#')) void design.perform({ kind: 'setType', part, value: type.qualifiedName });
  else design.tell('Drop a channel on a connection.', 'info');
}

const canvas: Canvas = {
  focus,
  rename,
  chooseJoin,
  middle() {
    const { left, top, width, height } = view.value!.canvas!.getBoundingClientRect();
    return view.value!.toScene({ clientX: left + width / 3, clientY: top + height / 2 });
  },
  async rearrange() {
    design.isTouched.value = false;
    layoutCount.value++;
    await nextTick();
    focus();
  },
  picture: (format) => exportScene(view.value!.canvas!, design.scene.value!.bounds, format),
};
defineExpose(canvas);
</script>

<template>
  <div
    class="design-canvas"
    :class="{ grabbing: isSpaceDown }"
    @pointerdown.capture="onPointerDown"
    @pointermove="design.scene.value && gestures.move($event)"
    @pointerup="gestures.release"
    @pointerleave="gestures.hoveredId.value = undefined"
    @pointercancel="gestures.cancel"
    @dblclick.capture="onDoubleClick"
    @contextmenu="onMenu"
    @keydown.capture="onKey"
    @keyup.space="isSpaceDown = false"
    @focusout="isSpaceDown = false"
    @dragenter="onDragOver"
    @dragover="onDragOver"
    @dragleave="dropScrolling.stop"
    @drop.prevent="onDrop"
  >
    <DiagramView
      ref="view"
      :key="layoutCount"
      :label="`Diagram of ${design.type.value?.name}`"
      :diagram="diagram"
      :selected="design.selectedIds.value"
      :severities="severities"
      :hidden="lifted?.ids"
      :holds-still="design.isTouched.value"
      @pick="design.selection.value = []"
    >
      <template #default="{ scene, zoom }"><EditMarks :gestures="gestures" :scene="scene" :zoom="zoom" /></template>
      <template #above="{ scene, camera }">
        <SceneLayer v-if="lifted" :camera="carried(camera)" :extent="scene.bounds">
          <SceneParts
            :nodes="lifted.nodes"
            :links="lifted.links"
            :scale="scene.scale"
            :selected="design.selectedIds.value"
          />
        </SceneLayer>
      </template>
    </DiagramView>
    <p v-if="diagram.nodes.length === 0" class="hint muted">
      Drag a type here from the palette,<br />or double-click to add one.
    </p>
    <JoinChooser v-if="joining" v-bind="joining" @close="((joining = undefined), focus())" />
    <UiTextField
      v-if="renaming"
      ref="nameField"
      v-model="renaming.name"
      class="name-field"
      label="New name"
      :style="renaming.style"
      @keydown.enter.prevent="focus"
      @keydown.esc.prevent="(finishRenaming(false), focus())"
      @focusout="finishRenaming(true)"
    />
  </div>
</template>

<style scoped>
.design-canvas {
  position: relative;
  flex: 1;
  min-height: 0;
}
.grabbing,
.grabbing :deep(*) {
  cursor: grab;
}
.hint {
  position: absolute;
  inset: 0;
  margin: 0;
  align-content: center;
  text-align: center;
  pointer-events: none;
}
.name-field {
  position: absolute;
  box-shadow: var(--shadow);
}
</style>
