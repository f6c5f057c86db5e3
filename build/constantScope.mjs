// V8 folds a variable into optimised code only if it can see that it never changes. It cannot for a bundler's `var`, nor
// for anything but a `const` at the top of a module, so each use of a kernel function or class costs a load and a check.
import { parse } from 'acorn';

/** Moves a bundled chunk into a function, with its imports as parameters and `const` wherever that holds. */
export function inConstantScope(code) {
  const { body } = parse(code, { ecmaVersion: 'latest', sourceType: 'module' });
  const assigned = assignedNames(body);
  const text = ({ start, end }) => code.slice(start, end);
  const [imports, exports] = ['Import', 'ExportNamed'].map((kind) =>
    body.filter(({ type }) => type === `${kind}Declaration`),
  );
  const [given, returned] = [imports, exports].map((declarations) => [
    ...new Set(declarations.flatMap(({ specifiers }) => specifiers.map(({ local }) => local.name))),
  ]);
  const changing = returned.find((name) => assigned.has(name));
  if (changing) throw new Error(`"${changing}" is exported from the kernel's bundle, so it must not be assigned to.`);
  const isConstant = ({ kind, declarations }) =>
    kind === 'var' && declarations.every(({ id, init }) => init && id.name && !assigned.has(id.name));
  const statements = body
    .filter((statement) => !imports.includes(statement) && !exports.includes(statement))
    .map((statement) => (isConstant(statement) ? text(statement).replace('var', 'const') : text(statement)));
  const own = returned.filter((name) => !given.includes(name));
  // A second bundling renames whatever shadows an outer name, and a class would then call itself `Packet2`.
  const outer = (name) => (own.includes(name) ? `${name}$` : name);
  const exported = exports.flatMap(({ specifiers }) => specifiers);
  return [
    ...imports.map(text),
    `const { ${own.map((name) => `${name}: ${outer(name)}`).join(', ')} } = (function (${given.join(', ')}) {`,
    ...statements,
    `return { ${own.join(', ')} };\n})(${given.join(', ')});`,
    `export { ${exported.map(({ local, exported: as }) => `${outer(local.name)} as ${text(as)}`).join(', ')} };`,
  ].join('\n');
}

/** Names that are assigned to anywhere. Scopes are ignored, which errs on the safe side. */
function assignedNames(tree) {
  const names = new Set();
  const visit = (node, isTarget) => {
    if (typeof node !== 'object' || node === null) return;
    if (isTarget && node.type === 'Identifier') names.add(node.name);
    for (const [key, child] of Object.entries(node)) {
      const assigns = key === 'left' ? /^(Assignment|For(In|Of))/.test(node.type) : node.type === 'UpdateExpression';
      visit(child, assigns || (isTarget && node.type !== 'MemberExpression' && key !== 'right'));
    }
  };
  visit(tree, false);
  return names;
}
