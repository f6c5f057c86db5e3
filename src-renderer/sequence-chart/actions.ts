// What menus, buttons and keys do to a chart.
import type { ChartArrow } from '../../src-main/contract/eventlogTypes.ts';
import type { MenuEntry, MenuItem } from '../ui/index.ts';
import type { PickItem } from '../workbench/overlays.ts';
import type { ChartContext } from './context.ts';
import type { Axis } from './model/axes.ts';
import { parseEventNumber, parseTime } from './model/destination.ts';
import type { TraceStyle } from './model/traces.ts';

export async function goToEvent({ chart, workbench }: ChartContext, event: number): Promise<void> {
  chart.leader.value = 'chart';
  const place = await chart.goTo('eventNumber', event);
  if (!place || place.number === event) return;
  const isIndexing = chart.feed.status.value?.phase === 'indexing' && place.number < event;
  const why = isIndexing
    ? 'is not indexed yet'
    : chart.isFiltered.value
      ? 'is not among the filtered events'
      : 'is not in the log';
  workbench.notifications.info(`Event #${event} ${why}. The nearest is #${place.number}.`);
}

export function askWhereToGo(context: ChartContext): Promise<void> {
  const { chart, workbench, bookmarks } = context;
  const items = (typed: string): PickItem[] => {
    const [event, time] = [parseEventNumber(typed), parseTime(typed)];
    const marked = bookmarks.all.value.filter(({ note }) => note.toLowerCase().includes(typed.trim().toLowerCase()));
    return [
      event !== undefined && {
        label: `Event #${event}`,
        icon: { name: 'circle-filled' },
        run: () => goToEvent(context, event),
      },
      time !== undefined && {
        label: `Time ${time} s`,
        icon: { name: 'watch' },
        run: () => ((chart.leader.value = 'chart'), chart.goTo('linear', time)),
      },
      ...marked.map((bookmark) => ({
        label: `#${bookmark.event}`,
        detail: bookmark.note,
        icon: { name: 'bookmark', tone: 'warning' },
        run: () => goToEvent(context, bookmark.event),
      })),
    ].filter((item) => item !== false);
  };
  return workbench.overlays.pick({
    placeholder: 'An event such as 120, a time such as 2.5 or 40ms, or a bookmark',
    whenEmpty: 'Type where to go. Bookmarks are listed here: press B on an event to add one.',
    items,
    filterText: () => '',
  });
}

export function toggleBookmark({ bookmarks, workbench }: ChartContext, event: number): unknown {
  if (bookmarks.has(event)) return bookmarks.remove(event);
  return workbench.overlays.pick({
    placeholder: 'A note for the bookmark, if you like',
    items: () => [
      {
        label: `Bookmark event #${event}`,
        icon: { name: 'bookmark' },
        run: (note) => bookmarks.add(event, note.trim()),
      },
    ],
    filterText: () => '',
  });
}

export function followPacket({ chart }: ChartContext, packet: number): Promise<void> {
  return chart.setFilter({ encapsulationTreeIds: [packet] });
}

function keepCone({ chart }: ChartContext, event: number, causes: boolean, consequences: boolean): Promise<void> {
  chart.selection.selectEvent(event);
  return chart.setFilter({ ...chart.filter.value, cone: { event, causes, consequences } });
}

export async function editFilter({ chart, workbench }: ChartContext): Promise<void> {
  await workbench.overlays.show(() => import('./FilterDialog.vue'), { chart });
}

export function eventMenu(context: ChartContext, event: number): MenuEntry[] {
  const { chart, bookmarks } = context;
  const selected = chart.selection.event.value;
  const followMessage = async (): Promise<void> => {
    const message = (await chart.service.event(chart.source.value, event))?.message;
    if (!message)
      return context.workbench.notifications.info(`The log does not tell which message event #${event} got.`);
    chart.selection.selectEvent(event);
    await followPacket(context, message.packet);
  };
  return [
    { label: 'Show Only Its Causes', icon: 'filter', run: () => keepCone(context, event, true, false) },
    { label: 'Show Only Its Consequences', run: () => keepCone(context, event, false, true) },
    { label: 'Show Only Causes and Consequences', run: () => keepCone(context, event, true, true) },
    { label: 'Follow Its Packet', icon: 'package', run: followMessage },
    'separator',
    {
      label: selected === undefined || selected === event ? 'Measure Time to Here' : `Measure Time from #${selected}`,
      icon: 'watch',
      shortcut: 'Shift+Click',
      disabled: selected === undefined || selected === event,
      run: () => chart.selection.measureTo(event),
    },
    {
      label: bookmarks.has(event) ? 'Remove Bookmark' : 'Add Bookmark…',
      icon: 'bookmark',
      shortcut: 'B',
      run: () => toggleBookmark(context, event),
    },
  ];
}

export function arrowMenu(context: ChartContext, { from, to, packet }: ChartArrow): MenuEntry[] {
  const goTo = (label: string, event?: number): MenuItem => ({
    label,
    disabled: event === undefined,
    run: () => goToEvent(context, event!),
  });
  return [
    goTo('Go to Its Start', from.event),
    goTo('Go to Its End', to.event),
    { label: 'Follow This Packet', icon: 'package', disabled: packet < 0, run: () => followPacket(context, packet) },
  ];
}

async function chooseVector(context: ChartContext, { module }: Axis, style: TraceStyle): Promise<void> {
  const { chart, workbench, traces, resultFile } = context;
  const { backend, paths, overlays, notifications } = workbench;
  const folder = paths.parent(chart.path);
  const beside = (await backend.files.list(folder))
    .map(({ name }) => paths.join(folder, name))
    .filter((path) => path.endsWith('.vec'));
  const namesake = resultFile ?? beside.find((path) => path === chart.path.replace(/\.\w+$/, '.vec'));
  const vectors = await traces.available(namesake ? [namesake] : beside);
  if (vectors.length === 0) return notifications.info('No vector file beside this log has vectors of its run.');
  const path = chart.layout.tree.value.pathOf(module.id);
  const isOwn = (owner: string): number => Number(owner === path || owner.startsWith(`${path}.`));
  const items = vectors
    .sort((a, b) => isOwn(b.module) - isOwn(a.module))
    .map((vector) => ({
      label: vector.name,
      detail: vector.module,
      icon: { name: 'graph-line' },
      run: () => traces.attach(module.id, vector, style),
    }));
  await overlays.pick({ placeholder: `A vector to lay along ${path}`, items: () => items });
}

export function axisMenu(context: ChartContext, axis: Axis): MenuEntry[] {
  const { chart, traces, workbench } = context;
  const { layout } = chart;
  const { module, isFolded, foldsInto } = axis;
  const vector = (style: TraceStyle) => () => chooseVector(context, axis, style).catch(workbench.notifications.error);
  const hidden = new Set(layout.arrangement.value.hidden).add(module.id);
  const row = layout.rowOf.value(module.id);
  return [
    { label: 'Unfold', icon: 'unfold', disabled: !isFolded, run: () => layout.fold(module.id, false) },
    {
      label: `Fold into ${foldsInto?.name ?? 'Parent'}`,
      icon: 'fold',
      disabled: !foldsInto,
      run: () => layout.fold(foldsInto!.id, true),
    },
    { label: 'Move Up', disabled: row === 0, run: () => layout.move(row, row - 1) },
    { label: 'Move Down', disabled: row === layout.axes.value.length - 1, run: () => layout.move(row, row + 1) },
    { label: 'Hide', icon: 'eye-closed', run: () => layout.arrange({ hidden }) },
    'separator',
    { label: 'Show a Vector as a Curve…', icon: 'graph-line', run: vector('curve') },
    { label: 'Show a Vector as States…', run: vector('states') },
    {
      label: 'Remove the Vector',
      disabled: !traces.attached.value.has(module.id),
      run: () => traces.detach(module.id),
    },
  ];
}

export function axesMenu({ chart, workbench }: ChartContext): MenuEntry[] {
  const { layout, onlyActiveAxes } = chart;
  const { order, hidden } = layout.arrangement.value;
  return [
    { label: 'Choose Axes…', run: () => workbench.overlays.show(() => import('./AxesDialog.vue'), { layout }) },
    { label: 'Show Hidden Axes', disabled: hidden.size === 0, run: () => layout.arrange({ hidden: new Set() }) },
    {
      label: 'Only Axes with Events',
      checked: onlyActiveAxes.value,
      run: () => (onlyActiveAxes.value = !onlyActiveAxes.value),
    },
    'separator',
    { label: 'Fold All', icon: 'fold', run: () => layout.foldAll(true) },
    { label: 'Unfold All', icon: 'unfold', run: () => layout.foldAll(false) },
    'separator',
    {
      label: 'Order as in the Network',
      checked: order === 'structure',
      run: () => layout.arrange({ order: 'structure' }),
    },
    { label: 'Order by Name', checked: order === 'name', run: () => layout.arrange({ order: 'name' }) },
    { label: 'Order to Reduce Crossings', run: () => chart.reduceCrossings().catch(chart.report) },
  ];
}

const KEY_PAN_PIXELS = 120;
export const ZOOM_STEP = 1.6;

/** The chart's keys. Tells whether the key was one of them. */
export function handleKey(context: ChartContext, { key, shiftKey }: KeyboardEvent): boolean {
  const { chart } = context;
  const { selection, layout, viewport } = chart;
  const pan = shiftKey ? 0.8 * viewport.width.value : KEY_PAN_PIXELS;
  const scroll = (pixels: number) => () => layout.scrollTo(layout.scroll.value + pixels);
  const stepping = (step: () => Promise<void>) => () => (chart.steer(), step().catch(chart.report));
  const actions: Record<string, (() => unknown) | undefined> = {
    ArrowLeft: () => chart.steer().pan(-pan, true),
    ArrowRight: () => chart.steer().pan(pan, true),
    ArrowUp: scroll(-layout.spacing.value),
    ArrowDown: scroll(layout.spacing.value),
    PageUp: scroll(-0.8 * layout.height.value),
    PageDown: scroll(0.8 * layout.height.value),
    '+': () => chart.steer().zoom(ZOOM_STEP),
    '=': () => chart.steer().zoom(ZOOM_STEP),
    '-': () => chart.steer().zoom(1 / ZOOM_STEP),
    '0': () => chart.showAll(),
    Home: () => chart.steer().place(viewport.extent.from, 0.06),
    End: () => chart.steer().place(viewport.extent.to, 0.9),
    ',': stepping(() => selection.stepInOrder(-1)),
    '.': stepping(() => selection.stepInOrder(1)),
    '[': stepping(() => selection.step('causes')),
    ']': stepping(() => selection.step('consequences')),
    g: () => askWhereToGo(context),
    f: () => editFilter(context),
    b: () => selection.event.value !== undefined && toggleBookmark(context, selection.event.value),
    Escape: () => selection.clear(),
  };
  const action = actions[key.length === 1 ? key.toLowerCase() : key];
  action?.();
  return action !== undefined;
}
