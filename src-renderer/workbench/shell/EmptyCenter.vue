<script setup lang="ts">
import { computed } from 'vue';
import logo from '../../ui/logo.svg';
import { useWorkbench } from '../workbench.ts';

defineOptions({ inheritAttrs: false });
const { commands } = useWorkbench();
const suggested = ['go.file', 'go.command', 'search.show', 'file.new', 'project.new', 'folder.open', 'help.welcome'];
const items = computed(() => suggested.filter((id) => commands.get(id)).map((id) => commands.item(id)));
</script>

<template>
  <div class="empty-center">
    <img :src="logo" alt="" width="56" height="56" />
    <button v-for="item in items" :key="item.label" @click="item.run()">
      {{ item.label }} <kbd>{{ item.shortcut }}</kbd>
    </button>
  </div>
</template>

<style scoped>
.empty-center {
  display: flex;
  flex-direction: column;
  align-items: center;
  justify-content: center;
  height: 100%;
  overflow: hidden;
  background: var(--surface);
}
img {
  margin-bottom: 20px;
  opacity: 0.3;
  filter: grayscale(1);
}
button {
  display: flex;
  align-items: center;
  justify-content: space-between;
  width: 280px;
  height: 30px;
  padding: 0 10px;
  border-radius: var(--radius);
  color: var(--text-muted);
}
button:hover {
  background: var(--hover);
  color: var(--text);
}
kbd {
  color: var(--text-faint);
}
</style>
