<script setup lang="ts">
import { computed } from 'vue';
import { UiButton, UiIconButton, UiState } from '../ui/index.ts';
import LiveChart from './LiveChart.vue';
import { formatCount, shortPath } from './looks.ts';
import { useAnswer, useLive } from './useLive.ts';

const live = useLive();
const { charts } = live;
const all = useAnswer(
  () => charts.value,
  () => live.service.series(),
);

const cards = computed(() =>
  charts.value.map(({ signal, module }) => {
    const {
      lines = [],
      since = 0,
      omitsSources,
    } = all.value?.find(({ chart }) => chart.signal === signal && chart.module === module) ?? {};
    const series = lines.map(({ source, x, y }) => ({ label: shortPath(source), join: 'step' as const, x, y }));
    const y = { title: lines.some(({ isCount }) => isCount) ? 'Count' : '' };
    const where = omitsSources ? `the first ${lines.length} sources` : module && shortPath(module);
    return {
      signal,
      module,
      since,
      where,
      content: { type: 'step' as const, title: '', x: { title: '' }, y, series },
    };
  }),
);
</script>

<template>
  <div v-if="cards.length > 0" class="cards">
    <section
      v-for="({ signal, module, since, where, content }, index) in cards"
      :key="`${signal} ${module}`"
      class="card"
      :aria-label="`Signal ${signal}`"
    >
      <header>
        <b class="truncate">{{ signal }}</b>
        <span class="truncate muted">{{ where && `${where}, ` }}by time in seconds</span>
        <span class="spacer" />
        <UiButton
          v-if="since > 1 && !live.isMoving.value"
          variant="quiet"
          icon="history"
          :title="`It begins at event #${formatCount(since)}. A replay adds what came before.`"
          @click="live.attempt(live.service.replay())"
          >Fill In the Past</UiButton
        >
        <UiIconButton icon="close" :label="`Remove the Chart of ${signal}`" @click="charts.splice(index, 1)" />
      </header>
      <LiveChart v-if="content.series.length > 0" class="spacer" :content="content" />
      <UiState v-else title="No value since this chart was added" detail="Step or run to see the next ones." />
    </section>
  </div>
  <UiState
    v-else
    icon="graph-line"
    title="No signal is charted"
    detail="Add a chart here, or from a module's signals in the inspector."
  />
</template>

<style scoped>
.cards {
  display: grid;
  flex: 1;
  grid-auto-rows: minmax(140px, 1fr);
  grid-template-columns: repeat(auto-fit, minmax(min(100%, 340px), 1fr));
  min-height: 0;
  overflow: auto;
}
.card {
  display: flex;
  flex-direction: column;
  min-width: 0;
  box-shadow: 1px 1px var(--border);
}
header {
  --control-height: 22px;
  display: flex;
  gap: 6px;
  align-items: center;
  padding: 2px 4px 0 10px;
  font-size: var(--font-size-small);
  white-space: nowrap;
}
b {
  font-weight: 600;
}
</style>
