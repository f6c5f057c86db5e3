import type { Command } from '../workbench/commands.ts';
import type { Feature } from '../workbench/index.ts';
import { showProject } from './showProject.ts';

const featuredSample = 'queueing';

export const activateStart: Feature = (workbench) => {
  const { backend, commands, dock, editors, overlays, panels, paths, scope, session, storage } = workbench;
  /** The page reloads with another folder, so it leaves itself a note: a new project's path, or a sample's name. */
  const wanted = storage.ref<{ project?: string; sample?: string }>('start.wanted', {}, 'user');
  const showSample = (name: string): Promise<void> => showProject(workbench, paths.join(paths.root, name));
  const showWelcome = (): Promise<void> => panels.show('welcome');

  async function openSample(name: string): Promise<unknown> {
    // Opening the samples anew brings back one that was deleted.
    const folders = session.isSamples ? await backend.files.list(paths.root) : [];
    if (folders.some((entry) => entry.name === name)) return showSample(name);
    wanted.value = { sample: name };
    return commands.run('folder.openSamples');
  }

  async function newProject(template?: string): Promise<void> {
    const project = await overlays.show<string>(() => import('./NewProjectDialog.vue'), { template });
    if (project === undefined) return;
    wanted.value = { project };
    await commands.run('folder.open', project);
  }

  async function showFirstView(): Promise<unknown> {
    const [{ wasRestored }, file] = await Promise.all([dock.ready, backend.session.takeRequestedFile()]);
    if (file !== undefined) return editors.open(file);
    const { project, sample } = wanted.value;
    if (project ?? sample) wanted.value = {};
    if (project === paths.root) return showProject(workbench, project);
    if (!session.isSamples) return;
    if (sample) return showSample(sample);
    if (wasRestored) return;
    await showSample(featuredSample);
    await showWelcome();
  }

  const component = () => import('./WelcomePage.vue');
  scope.own(panels.add({ id: 'welcome', title: 'Welcome', icon: 'home', area: 'center', component }));
  const manual = () => import('./ManualPanel.vue');
  scope.own(panels.add({ id: 'manual', title: 'Manual', icon: 'book', area: 'center', component: manual }));
  const all: Command[] = [
    { id: 'project.new', title: 'New Project…', icon: 'new-folder', menu: 'file', group: '1-new', run: newProject },
    { id: 'project.openSample', run: openSample },
    { id: 'help.welcome', title: 'Welcome', icon: 'home', menu: 'help', run: showWelcome },
    { id: 'help.manual', title: 'Manual', icon: 'book', menu: 'help', run: () => panels.show('manual') },
  ];
  for (const command of all) scope.own(commands.add(command));
  void showFirstView();
};
