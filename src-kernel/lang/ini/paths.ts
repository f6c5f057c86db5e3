// Paths as ini files write them. This layer cannot use `node:path`, since the renderer loads it too.

const rootOfPath = /^(?:[A-Za-z]:[\\/]|\\\\|\/)/;

/** Both kinds of slash separate folders, so that a file written on Windows works everywhere. */
export function resolvePath(folder: string, path: string): string {
  const whole = rootOfPath.test(path) ? path : `${folder}/${path}`;
  const root = rootOfPath.exec(whole)?.[0] ?? '';
  const segments: string[] = [];
  for (const segment of whole.slice(root.length).split(/[\\/]/)) {
    if (segment === '..' && (root !== '' || (segments.at(-1) ?? '..') !== '..')) segments.pop();
    else if (segment !== '' && segment !== '.') segments.push(segment);
  }
  const separator = root.length > 1 ? '\\' : '/';
  return root.replace(/[\\/]/g, separator) + segments.join(separator) || '.';
}

export function folderOf(path: string): string {
  return resolvePath(path, '..');
}

/** Splits at `;` and `:`, except for the colon of a drive letter. */
export function splitPathList(list: string): string[] {
  return list
    .split(/;|(?<!(?:^|[;:])\s*[A-Za-z]):|:(?![\\/])/)
    .map((path) => path.trim())
    .filter((path) => path !== '');
}
