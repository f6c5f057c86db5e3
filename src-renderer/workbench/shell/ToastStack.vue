<script setup lang="ts">
import { UiButton, UiIcon, UiIconButton } from '../../ui/index.ts';
import { useWorkbench } from '../workbench.ts';

const { editors, notifications, paths } = useWorkbench();

function act(id: number, action: () => unknown): unknown {
  notifications.dismiss(id);
  return action();
}
</script>

<template>
  <div class="toasts" aria-live="polite">
    <div
      v-for="{ id, kind, message, place, actions } in notifications.shown"
      :key="id"
      class="popup toast"
      :role="kind === 'info' ? 'status' : 'alert'"
    >
      <UiIcon :name="kind" :tone="kind === 'info' ? 'accent' : kind" />
      <div class="spacer">
        <div class="message">{{ message }}</div>
        <div v-if="place || actions.length > 0" class="actions">
          <UiButton v-if="place" @click="act(id, () => editors.open(place.file, place))">
            {{ paths.name(place.file) }}:{{ place.line }}
          </UiButton>
          <UiButton v-for="action in actions" :key="action.label" @click="act(id, () => action.run())">
            {{ action.label }}
          </UiButton>
        </div>
      </div>
      <UiIconButton icon="close" label="Dismiss" @click="notifications.dismiss(id)" />
    </div>
  </div>
</template>

<style scoped>
.toasts {
  position: fixed;
  right: 12px;
  bottom: 34px;
  z-index: 1800;
  display: grid;
  gap: 8px;
  width: min(420px, 90vw);
}
.toast {
  --control-height: 22px;
  display: flex;
  gap: 8px;
  padding: 10px 8px 10px 12px;
}
.toast > .codicon {
  margin-top: 3px;
}
.message {
  max-height: 160px;
  margin-top: 2px;
  overflow: auto;
  white-space: pre-line;
  overflow-wrap: anywhere;
}
.actions {
  --control-height: 24px;
  display: flex;
  flex-wrap: wrap;
  gap: 6px;
  margin-top: 8px;
}
</style>
