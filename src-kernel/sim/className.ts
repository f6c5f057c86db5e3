/** The bundler puts an underscore before the name of a class that refers to itself. */
export function classNameOf(object: object): string {
  return (object.constructor?.name ?? 'Object').replace(/^_/, '');
}
