/** Of classes from .msg files, with their namespaces. Redefining a class's `name` would make `new` several times slower. */
export const declaredNames = new WeakMap<object, string>();

/** The bundler puts an underscore before the name of a class that refers to itself. */
export function classNameOf(object: object): string {
  return declaredNames.get(object.constructor) ?? (object.constructor?.name ?? 'Object').replace(/^_/, '');
}
