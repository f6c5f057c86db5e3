<script setup lang="ts">
import { type DockviewReadyEvent, type DockviewTheme, DockviewVue, type VueComponent } from 'dockview-vue';
import 'dockview-vue/dist/styles/dockview.css';
import { UiBanner } from '../../ui/index.ts';
import { useWorkbench } from '../workbench.ts';
import './dock.css';
import DockTab from './DockTab.vue';
import DockView from './DockView.vue';
import EmptyCenter from './EmptyCenter.vue';
import GroupActions from './GroupActions.vue';
import OverlayHost from './OverlayHost.vue';
import StatusBar from './StatusBar.vue';
import TitleBar from './TitleBar.vue';
import ToastStack from './ToastStack.vue';

const { dock, panels, connection } = useWorkbench();
const theme: DockviewTheme = { name: 'simwright', className: 'dock-theme', dndTabIndicator: 'line' };
// Dockview's component type admits no component with a required prop.
const [view, tab, watermark, actions] = [DockView, DockTab, EmptyCenter, GroupActions] as unknown as VueComponent[];
const components = { view };

function attach({ api }: DockviewReadyEvent): void {
  dock.attach(api);
  panels.placeMissing();
}
</script>

<template>
  <div class="fill-column">
    <TitleBar />
    <UiBanner
      v-if="!connection.isOnline.value"
      kind="error"
      message="Simwright's backend does not answer. Reconnecting… If it was restarted, open the new address that it printed."
    />
    <main>
      <DockviewVue
        style="height: 100%"
        default-renderer="always"
        disable-floating-groups
        :theme="theme"
        :components="components"
        :default-tab-component="tab"
        :watermark-component="watermark"
        :right-header-actions-component="actions"
        @ready="attach"
      />
    </main>
    <StatusBar />
  </div>
  <ToastStack />
  <OverlayHost />
</template>

<style scoped>
main {
  flex: 1;
  min-height: 0;
  isolation: isolate;
}
</style>
