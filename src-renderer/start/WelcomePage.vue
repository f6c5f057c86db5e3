<script setup lang="ts">
import { computed, ref, shallowRef } from 'vue';
import type { Starter } from '../../src-main/contract/starters.ts';
import { UiButton, UiState } from '../ui/index.ts';
import logo from '../ui/logo.svg';
import { messageOf, useWorkbench } from '../workbench/index.ts';
import StarterIcon from './StarterIcon.vue';

defineOptions({ inheritAttrs: false });
const { backend, commands, paths } = useWorkbench();
const mostRecent = 5;

const starters = shallowRef<readonly Starter[]>();
const recent = shallowRef<readonly string[]>([]);
const failure = ref('');
const templates = computed(() => starters.value?.filter(({ kind }) => kind === 'template'));
const samples = computed(() => starters.value?.filter(({ kind }) => kind === 'sample'));

async function load(): Promise<void> {
  failure.value = '';
  try {
    [starters.value, recent.value] = await Promise.all([backend.session.starters(), backend.session.recentFolders()]);
  } catch (error) {
    failure.value = messageOf(error);
  }
}
void load();
</script>

<template>
  <UiState v-if="failure" kind="error" title="The templates and samples cannot be listed" :detail="failure">
    <UiButton @click="load">Try Again</UiButton>
  </UiState>
  <UiState v-else-if="!starters" kind="loading" title="Loading…" />
  <div v-else class="welcome">
    <div class="sheet">
      <div class="masthead">
        <img :src="logo" alt="" width="40" height="40" />
        <div class="spacer">
          <h1>Simwright</h1>
          <p class="muted">Draw a network or a queue, run it, and chart the results.</p>
        </div>
        <UiButton icon="book" @click="commands.run('help.manual')">Manual</UiButton>
        <UiButton icon="folder-opened" @click="commands.run('folder.open')">Open Folder…</UiButton>
      </div>

      <section aria-labelledby="welcome-new">
        <h2 id="welcome-new">Start a project</h2>
        <div class="templates">
          <button
            v-for="{ name, title, summary } in templates"
            :key="name"
            class="card"
            :title="summary"
            @click="commands.run('project.new', name)"
          >
            <StarterIcon :name="name" />{{ title }}
          </button>
        </div>
      </section>

      <section v-if="recent.length > 0" aria-labelledby="welcome-recent">
        <h2 id="welcome-recent">Recent folders</h2>
        <button
          v-for="path in recent.slice(0, mostRecent)"
          :key="path"
          class="recent"
          @click="commands.run('folder.open', path)"
        >
          <span class="name">{{ paths.name(path) }}</span> <span class="muted truncate">{{ path }}</span>
        </button>
      </section>

      <section aria-labelledby="welcome-samples">
        <h2 id="welcome-samples">
          Try a sample
          <span class="muted">Run its study from the Run panel, then open the .analysis file in its folder.</span>
        </h2>
        <div class="samples">
          <button
            v-for="{ name, title, summary } in samples"
            :key="name"
            class="card"
            @click="commands.run('project.openSample', name)"
          >
            <span class="name">{{ title }}</span> <span class="muted">{{ summary }}</span>
          </button>
        </div>
      </section>
    </div>
  </div>
</template>

<style scoped>
.welcome {
  height: 100%;
  overflow: auto;
  background: var(--surface);
}
.sheet {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  gap: 18px;
  max-width: 980px;
  margin: 0 auto;
  padding: clamp(16px, 3vh, 48px) 28px 28px;
}
.masthead {
  display: flex;
  flex-wrap: wrap;
  gap: 12px;
  align-items: center;
}
h1,
h2,
p {
  margin: 0;
}
h1 {
  font-size: 19px;
  font-weight: 600;
  line-height: 1.2;
}
h2 {
  margin-bottom: 8px;
  font-size: var(--font-size);
  font-weight: 600;
}
h2 .muted {
  margin-left: 8px;
  font-weight: 400;
}
.templates,
.samples {
  display: grid;
  grid-template-columns: repeat(auto-fit, minmax(92px, 1fr));
  gap: 8px;
}
.samples {
  grid-template-columns: repeat(auto-fill, minmax(260px, 1fr));
}
.card {
  display: flex;
  flex-direction: column;
  gap: 2px;
  padding: 9px 12px;
  border: 1px solid var(--border);
  border-radius: var(--radius);
  background: var(--surface-panel);
  text-align: left;
}
.card:hover {
  border-color: var(--accent);
}
.templates .card {
  align-items: center;
}
.samples .muted {
  font-size: var(--font-size-small);
}
.name {
  flex: none;
  color: var(--accent);
  font-weight: 500;
}
.recent {
  display: flex;
  gap: 10px;
  max-width: 100%;
  padding: 3px 0;
}
.recent:hover .name {
  text-decoration: underline;
}
</style>
