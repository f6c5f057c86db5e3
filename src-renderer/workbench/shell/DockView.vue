<script setup lang="ts">
import { type Component, computed, onScopeDispose, provide, ref, shallowRef, useTemplateRef, watch } from 'vue';
import { UiState } from '../../ui/index.ts';
import { messageOf } from '../notifications.ts';
import { viewKey } from '../view.ts';
import { useWorkbench } from '../workbench.ts';
import { type DockPanelProps, useDockState } from './useDockPanel.ts';

const props = defineProps<{ params: DockPanelProps }>();
const { dock, editors, overlays, panels } = useWorkbench();
const { api } = props.params;
const element = useTemplateRef('element');

const location = useDockState(() => api.location, api.onDidLocationChange, api.onDidGroupChange);
const isInFront = useDockState(() => api.isVisible, api.onDidVisibilityChange);
const isActive = useDockState(() => api.isActive, api.onDidActiveChange, api.onDidActiveGroupChange);
const isVisible = computed(() => {
  const where = location.value;
  return isInFront.value && (where.type !== 'edge' || (where.position !== 'top' && dock.visibleEdges[where.position]));
});

const component = shallowRef<Component>();
const failure = ref<string>();
let isLoading = false;
watch(isVisible, () => isVisible.value && !isLoading && load(), { immediate: true });

async function load(): Promise<void> {
  isLoading = true;
  const { kind, id } = props.params.params;
  const definition = (kind === 'panel' ? panels : editors).get(id);
  try {
    if (definition) component.value = (await definition.component()).default;
    else failure.value = 'This release of Simwright does not have it.';
  } catch (error) {
    failure.value = messageOf(error);
  }
}

// Only what the component declares, so that the rest does not turn into attributes.
const viewProps = computed(() => {
  const content = props.params.params;
  const offered =
    content.kind === 'panel' ? { args: content.args } : { path: content.path, request: editors.requests.get(api.id) };
  const declared = (component.value as { props?: object } | undefined)?.props ?? {};
  return Object.fromEntries(Object.entries(offered).filter(([name]) => name in declared));
});

const focusHandler = shallowRef<{ focus(): void; isReady(): boolean }>();
const takeFocus = computed(() => (focusHandler.value?.isReady() ? focusHandler.value.focus : undefined));
const wantsFocus = computed(() => dock.focusWanted.value === api.id && overlays.dialogs.length === 0);
watch(
  [wantsFocus, takeFocus],
  () => {
    if (!wantsFocus.value) return;
    // Dockview shows a tab's content on the next frame, and a hidden element cannot be focused.
    requestAnimationFrame(() => {
      if (!wantsFocus.value) return;
      if (!takeFocus.value) return element.value?.contains(document.activeElement) || element.value?.focus();
      dock.focusWanted.value = undefined;
      takeFocus.value();
    });
  },
  { immediate: true, flush: 'post' },
);

provide(viewKey, {
  isVisible,
  isActive,
  isCurrent: computed(() => dock.currentTab.value?.id === api.id),
  setTitle: (title) => api.setTitle(title),
  setArgs: (args) => api.updateParameters({ args }),
  close: () => void dock.close(api.id),
  onFocusRequest(focus, isReady = () => true) {
    focusHandler.value = { focus, isReady };
    onScopeDispose(() => focusHandler.value?.focus === focus && (focusHandler.value = undefined));
  },
});
</script>

<template>
  <section
    v-show="location.type !== 'edge' || isVisible || !isInFront"
    ref="element"
    class="dock-view"
    :data-view="params.params.id"
    tabindex="-1"
  >
    <component :is="component" v-if="component" v-bind="viewProps" />
    <UiState v-else-if="failure" kind="error" title="This view cannot be shown" :detail="failure" />
    <UiState v-else-if="isVisible" kind="loading" title="Loading…" />
  </section>
</template>

<style scoped>
.dock-view {
  height: 100%;
  overflow: hidden;
  outline: none;
  color: var(--text);
}
</style>
