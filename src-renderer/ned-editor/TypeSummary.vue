<script setup lang="ts">
import type { SourceSpan, TypeDescription } from '../../src-main/contract/diagram.ts';
import ModuleIcon from '../diagram/ModuleIcon.vue';

/** The design of a type that has no submodules to draw. */
defineProps<{ type: TypeDescription }>();
defineEmits<{ pick: [source: SourceSpan]; activate: [source: SourceSpan] }>();
</script>

<template>
  <div class="type-summary">
    <header>
      <svg width="50" height="50" viewBox="-25 -25 50 50"><ModuleIcon :display="type.display" :size="48" /></svg>
      <div>
        <h2>{{ type.name }}</h2>
        <span class="muted"
          >{{ type.keyword }}{{ type.bases.length > 0 ? `, extends ${type.bases.join(', ')}` : '' }}</span
        >
      </div>
    </header>
    <table>
      <template v-for="(members, title) in { Parameters: type.params, Gates: type.gates }" :key="title">
        <tbody v-if="members.length > 0">
          <tr>
            <th colspan="3">{{ title }}</th>
          </tr>
          <tr
            v-for="member in members"
            :key="member.name"
            class="member mono"
            :class="{ muted: member.isInherited }"
            :title="member.isInherited ? 'Inherited' : undefined"
            @click="$emit('pick', member.source)"
            @dblclick="$emit('activate', member.source)"
          >
            <td>{{ member.name }}</td>
            <td class="muted">{{ member.type }}</td>
            <td class="value">{{ member.value }}</td>
          </tr>
        </tbody>
      </template>
    </table>
  </div>
</template>

<style scoped>
.type-summary {
  flex: 1;
  padding: 20px 24px;
  overflow: auto;
  outline: none;
  background: var(--surface-panel);
}
header {
  display: flex;
  gap: 14px;
  align-items: center;
}
h2 {
  margin: 0;
  font-size: 16px;
  font-weight: 600;
}
table {
  width: 100%;
  max-width: 820px;
  border-collapse: collapse;
}
th {
  padding: 20px 6px 6px;
  font-weight: 600;
  text-align: left;
}
td {
  padding: 4px 18px 4px 6px;
  border-top: 1px solid var(--border);
  vertical-align: top;
  white-space: nowrap;
}
.value {
  width: 100%;
  white-space: normal;
}
.member {
  cursor: default;
}
.member:hover {
  background: var(--hover);
}
</style>
