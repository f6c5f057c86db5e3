// The navigation, search and theme of a generated documentation site. Its pages can be read without it.
/* global document, window, location, matchMedia, DOMParser */
(() => {
  const MOST_RESULTS = 60;
  const isFramed = window.parent !== window;
  const here = decodeURIComponent(location.pathname.split('/').at(-1)) || 'index.html';
  const root = document.documentElement;

  function element(tag, properties, ...children) {
    const made = Object.assign(document.createElement(tag), properties);
    made.append(...children.flat().filter(Boolean));
    return made;
  }

  /** A browser may refuse storage to a file or a frame. */
  function storedTheme(value) {
    try {
      if (value) localStorage.setItem('simwright-doc-theme', value);
      return localStorage.getItem('simwright-doc-theme');
    } catch {
      return value;
    }
  }

  function themeButton() {
    const button = element(
      'button',
      { type: 'button', className: 'theme', title: 'Switch between light and dark' },
      '◐',
    );
    button.setAttribute('aria-label', button.title);
    button.onclick = () => {
      const isDark = root.dataset.theme
        ? root.dataset.theme === 'dark'
        : matchMedia('(prefers-color-scheme: dark)').matches;
      root.dataset.theme = storedTheme(isDark ? 'light' : 'dark');
    };
    return button;
  }

  function link(label, page, className = '') {
    const made = element('a', { href: page, className, title: label }, label);
    if (page === here) made.setAttribute('aria-current', 'page');
    return made;
  }

  /** A package's members are made when it is opened, since a large project has thousands. */
  function packageTree({ packages }) {
    const parentOf = (name) => (name.includes('.') ? name.slice(0, name.lastIndexOf('.')) : undefined);
    const [current] = packages.find(([, page, types]) => page === here || types.some((type) => type[1] === here)) ?? [];
    function branches(parent) {
      const children = packages.filter(([name]) => parentOf(name) === parent);
      return children.map(([name, page, types]) => {
        const branch = element('details', {}, element('summary', {}, name.split('.').at(-1) || 'Default package'));
        const fill = () => {
          if (branch.children.length > 1) return;
          const members = types.map(([label, address, kind]) => link(label, address, `type ${kind}`));
          branch.append(element('div', {}, link('Overview', page, 'overview'), branches(name), members));
        };
        branch.open = children.length === 1 || current === name || Boolean(current?.startsWith(`${name}.`));
        if (branch.open) fill();
        branch.ontoggle = fill;
        return branch;
      });
    }
    return branches(undefined);
  }

  function navigation(contents) {
    const pages = [['Overview', 'index.html'], ...contents.pages].map(([title, page]) => link(title, page));
    const heading = contents.packages.length > 0 && element('h2', {}, 'Packages');
    return element('nav', { className: 'contents', ariaLabel: 'Contents' }, pages, heading, packageTree(contents));
  }

  function outline() {
    const links = [...document.querySelectorAll('main > section > h2')].map(({ id, textContent }) =>
      link(textContent, `#${id}`),
    );
    return links.length > 2
      ? [element('nav', { className: 'outline', ariaLabel: 'On this page' }, element('h2', {}, 'On this page'), links)]
      : [];
  }

  let index;
  function loadIndex() {
    return (index ??= new Promise((onload) =>
      document.head.append(element('script', { src: 'neddoc-search.js', onload })),
    ).then(() =>
      window.docSearch.map((item) => ({
        ...item,
        words: `${item.place}.${item.name} ${item.text} ${item.members.join(' ')}`.toLowerCase(),
      })),
    ));
  }

  /** Names of types come first, then those of their members, then mentions in the text. Lower ranks are better. */
  function find(items, query) {
    const words = query.toLowerCase().split(/\s+/);
    const rankOf = (name) => {
      const lower = name.toLowerCase();
      if (!words.every((word) => lower.includes(word))) return undefined;
      return (lower === words.join('') ? 0 : lower.startsWith(words[0]) ? 2 : 3) + name.length / 1000;
    };
    const hits = [];
    for (const item of items.filter((each) => words.every((word) => each.words.includes(word)))) {
      const count = hits.length;
      const rank = rankOf(item.name);
      if (rank !== undefined) hits.push({ ...item, rank });
      for (const id of item.members) {
        const [, role, name] = /^(\w+)-(.*)/.exec(id);
        const own = rankOf(name);
        if (own !== undefined)
          hits.push({
            name,
            kind: item.kind,
            page: `${item.page}#${id}`,
            role: `${role} of ${item.name}`,
            text: '',
            rank: 2.5 + own,
          });
      }
      if (hits.length === count) hits.push({ ...item, rank: 9, at: item.text.toLowerCase().indexOf(words[0]) });
    }
    return hits.sort((a, b) => a.rank - b.rank);
  }

  function resultRow({ name, page, kind, place, role, text, at = 0 }, kinds) {
    const from = Math.max(0, text.lastIndexOf(' ', at - 40));
    const excerpt = new DOMParser().parseFromString(text.slice(from, from + 200), 'text/html').body.textContent;
    const where = role ?? `${kinds[kind] ?? 'Page'}${place && ` in ${place}`}`;
    const title = element('span', { className: `type ${kind}` }, name);
    return element(
      'a',
      { href: page },
      title,
      element('small', {}, where),
      excerpt && element('p', {}, (from > 0 ? '… ' : '') + excerpt),
    );
  }

  function searchBox({ kinds }) {
    const field = element('input', {
      type: 'search',
      placeholder: 'Search types, parameters and text  ( / )',
      ariaLabel: 'Search',
      spellcheck: false,
    });
    const results = element('div', { className: 'results', hidden: true });
    const box = element('div', { className: 'search', role: 'search' }, field, results);
    async function update() {
      const items = await loadIndex();
      const query = field.value.trim();
      const hits = query ? find(items, query) : [];
      const note =
        hits.length === 0
          ? `Nothing matches "${query}".`
          : hits.length > MOST_RESULTS && `${hits.length - MOST_RESULTS} more. Add a word to narrow them down.`;
      results.replaceChildren(
        ...hits.slice(0, MOST_RESULTS).map((hit) => resultRow(hit, kinds)),
        note ? element('p', { role: 'status' }, note) : '',
      );
      results.hidden = !query;
    }
    field.oninput = field.onfocus = update;
    box.onkeydown = async (event) => {
      const stops = [field, ...results.querySelectorAll('a')];
      const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
      if (step) {
        event.preventDefault();
        stops[stops.indexOf(document.activeElement) + step]?.focus();
      } else if (event.key === 'Escape') {
        field.value = '';
        field.focus();
        results.hidden = true;
      } else if (event.key === 'Enter' && event.target === field) {
        await update();
        results.querySelector('a')?.click();
      }
    };
    document.addEventListener('click', ({ target }) => target === field || (results.hidden = true));
    document.addEventListener('keydown', (event) => {
      if (event.key !== '/' || event.target.matches('input')) return;
      event.preventDefault();
      field.select();
      field.focus();
    });
    return box;
  }

  /** In the IDE, the theme is the workbench's, and files and other sites open outside the frame. */
  function joinWorkbench() {
    const tell = (message) => window.parent.postMessage(message, '*');
    window.addEventListener('message', ({ source, data }) => {
      if (source === window.parent && data.theme) root.dataset.theme = window.name = data.theme;
    });
    document.addEventListener('click', (event) => {
      const anchor = event.target.closest('a[href]');
      if (!anchor) return;
      const { href: address } = new URL(anchor.getAttribute('href'), location.href);
      const { source, line } = anchor.dataset;
      anchor.removeAttribute('target');
      if (!source && address.startsWith(new URL('.', location.href).href)) return;
      event.preventDefault();
      tell(source ? { source, line: Number(line) } : { address });
    });
    tell({ page: here });
  }

  const isInWorkbench = isFramed && ['light', 'dark'].includes(window.name);
  const theme = isInWorkbench ? window.name : storedTheme();
  if (theme) root.dataset.theme = theme;

  document.addEventListener('DOMContentLoaded', () => {
    const contents = window.docContents;
    const [header, nav] = [document.querySelector('header'), navigation(contents)];
    const menu = element(
      'button',
      { type: 'button', className: 'menu', ariaLabel: 'Contents', onclick: () => nav.classList.toggle('shown') },
      '☰',
    );
    header.prepend(menu);
    header.append(searchBox(contents), isInWorkbench ? '' : themeButton());
    document.querySelector('main').after(nav, ...outline());
    nav.scrollTop = (nav.querySelector('details [aria-current]')?.offsetTop ?? 0) - nav.clientHeight / 2;
    for (const picture of document.querySelectorAll('svg.network'))
      picture.onclick = ({ target }) => target.closest('a[href]') || picture.classList.toggle('full');
    if (isInWorkbench) joinWorkbench();
  });
})();
