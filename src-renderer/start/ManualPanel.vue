<script setup lang="ts">
import { computed, nextTick, useTemplateRef } from 'vue';
import { useWorkbench } from '../workbench/index.ts';
import { anchorOf, htmlOf, manualPages } from './manual.ts';

defineOptions({ inheritAttrs: false });
const chosen = useWorkbench().storage.ref('manual.page', '', 'user');
const page = computed(() => manualPages.find(({ name }) => name === chosen.value) ?? manualPages[0]);
const html = computed(() => htmlOf(page.value));
const article = useTemplateRef('article');

async function show(address: string): Promise<void> {
  const [name, anchor] = address.split('#');
  if (name) chosen.value = name;
  await nextTick();
  const sheet = article.value!;
  const heading = [...sheet.querySelectorAll('h2, h3, h4')].find((each) => anchorOf(each.textContent) === anchor);
  sheet.scrollTop += heading
    ? heading.getBoundingClientRect().top - sheet.getBoundingClientRect().top
    : -sheet.scrollTop;
}

function follow(event: MouseEvent): void {
  const link = (event.target as Element).closest('a');
  if (!link) return;
  event.preventDefault();
  article.value!.focus();
  void show(link.getAttribute('href')!);
}
</script>

<template>
  <div class="manual">
    <nav aria-label="Pages of the manual">
      <button
        v-for="{ name, title } in manualPages"
        :key="name"
        class="truncate"
        :title="title"
        :aria-current="name === page.name ? 'page' : undefined"
        @click="show(name)"
      >
        {{ title }}
      </button>
    </nav>
    <!-- eslint-disable-next-line vue/no-v-html -- It is the product's own text, and tags in it stay text. -->
    <article ref="article" tabindex="0" :aria-label="page.title" @click="follow" @auxclick.prevent v-html="html" />
  </div>
</template>

<style scoped>
.manual {
  display: flex;
  height: 100%;
  background: var(--surface);
}
nav {
  flex: 0 0 min(230px, 30%);
  padding: 8px 6px;
  overflow: hidden auto;
  border-right: 1px solid var(--border);
}
nav button {
  display: block;
  width: 100%;
  height: var(--row-height);
  padding: 0 8px;
  border-radius: var(--radius);
  text-align: left;
}
nav button:hover {
  background: var(--hover);
}
nav button[aria-current] {
  background: var(--selected);
}
article {
  flex: 1;
  padding: 8px 28px 28px;
  overflow: auto;
  outline: none;
  line-height: 1.55;
  user-select: text;
}
article > :deep(*) {
  max-width: 860px;
}
article :deep(:is(h1, h2, h3)) {
  font-weight: 600;
}
article :deep(h1) {
  font-size: 19px;
}
article :deep(h2) {
  margin-top: 24px;
  font-size: 15px;
}
article :deep(h3) {
  font-size: var(--font-size);
}
article :deep(a) {
  color: var(--accent);
  text-decoration: underline;
}
article :deep(code) {
  font: var(--font-size-small) var(--font-mono);
  font-variant-ligatures: none;
}
article :deep(pre) {
  padding: 8px 12px;
  border: 1px solid var(--border);
  border-radius: var(--radius);
  background: var(--surface-panel);
  white-space: pre-wrap;
}
article :deep(table) {
  margin: 12px 0;
  border-collapse: collapse;
}
article :deep(:is(th, td)) {
  padding: 4px 10px;
  border: 1px solid var(--border);
  vertical-align: top;
}
article :deep(th:not([align])) {
  text-align: left;
}
</style>
