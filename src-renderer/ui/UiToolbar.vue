<template>
  <!-- Inside it, <hr> separates groups and <span class="spacer" /> pushes the rest to the right. -->
  <div class="ui-toolbar" role="toolbar"><slot /></div>
</template>

<style scoped>
.ui-toolbar {
  display: flex;
  flex: none;
  flex-wrap: wrap;
  gap: 4px;
  align-items: center;
  min-height: 35px;
  padding: 4px 8px;
  border-bottom: 1px solid var(--border);
}
.ui-toolbar > :deep(hr) {
  height: 16px;
  margin: 0 4px;
  border: 0;
  border-left: 1px solid var(--border-strong);
}
</style>
