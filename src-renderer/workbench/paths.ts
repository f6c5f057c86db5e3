/** Path arithmetic for the backend's system, which need not be the browser's. All paths here are absolute. */
export class Paths {
  constructor(
    /** The open folder. */
    readonly root: string,
    readonly separator: string,
  ) {}

  name(path: string): string {
    return path.slice(path.lastIndexOf(this.separator) + 1) || path;
  }

  parent(path: string): string {
    const end = path.lastIndexOf(this.separator);
    const isTop = end === path.indexOf(this.separator);
    return path.slice(0, isTop ? end + 1 : end);
  }

  /** `below` may use `/` on any system. */
  join(folder: string, below: string): string {
    return this.prefixOf(folder) + below.replaceAll('/', this.separator);
  }

  isWithin(folder: string, path: string): boolean {
    return path === folder || path.startsWith(this.prefixOf(folder));
  }

  /** For display: relative to the open folder where that is possible, and empty for the folder itself. */
  relative(path: string): string {
    return this.isWithin(this.root, path) ? path.slice(this.prefixOf(this.root).length) : path;
  }

  private prefixOf(folder: string): string {
    return folder.endsWith(this.separator) ? folder : folder + this.separator;
  }
}
