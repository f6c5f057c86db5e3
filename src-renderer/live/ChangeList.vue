<script setup lang="ts">
import type { LiveStatus } from '../../src-main/contract/live.ts';
import { UiIconButton, UiState } from '../ui/index.ts';
import { formatCount } from './looks.ts';
import { useLive } from './useLive.ts';

defineProps<{ status: LiveStatus }>();
const live = useLive();
</script>

<template>
  <ul v-if="status.script.edits.length > 0" class="live-list" aria-label="Changes">
    <li v-for="({ position, path, before, text }, index) in status.script.edits" :key="index">
      <button class="live-link" @click="live.goTo(position)">Before #{{ formatCount(position) }}</button>
      <span class="truncate">{{ path }}</span>
      <span class="mono truncate"
        ><span class="muted">{{ before }} →</span> {{ text }}</span
      >
      <span v-if="position > status.position" class="badge">still to come</span>
      <span class="spacer" />
      <UiIconButton
        icon="discard"
        label="Undo the Change, and Replay Without It"
        @click="live.attempt(live.service.undoEdit(index))"
      />
    </li>
  </ul>
  <UiState
    v-else
    icon="edit"
    title="You have changed nothing"
    detail="Double-click a parameter or a field in the inspector. Replays repeat each change at its event."
  />
</template>
