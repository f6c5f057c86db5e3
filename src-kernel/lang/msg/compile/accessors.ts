import type { FieldPlan } from './fieldPlan.ts';
import { propertiesOf } from './shapes.ts';
import { conversionCode } from './term.ts';

interface Method {
  readonly head: string;
  readonly body: readonly string[];
  /** Added by OMNeT++ 6. The user need not write it for an abstract field. */
  readonly isExtra?: boolean;
}

/** What is stored for a value that the object may keep as it is. */
export function storedCode(code: string, { keeping, mayHoldMessage }: FieldPlan): string {
  if (code === 'undefined') return code;
  return keeping === 'shared' ? `$msg.share(${code})` : mayHoldMessage ? `$msg.keep(${code})` : code;
}

/** The lines of a field's methods. `newElement` is what fills an array that grows. */
export function accessorLines(plan: FieldPlan, newElement: string): string[] {
  const methods = methodsOf(plan, newElement);
  if (!plan.storage) return methods.filter(({ isExtra }) => !isExtra).map(({ head }) => `  abstract ${head};`);
  return methods.flatMap(({ head, body }) => [`  ${head} {`, ...body.map((line) => `    ${line};`), '  }']);
}

function methodsOf(plan: FieldPlan, newElement: string): Method[] {
  const { decl, keeping, inType, outType, mayHoldMessage } = plan;
  const [field, name] = [`this.${plan.storage}`, JSON.stringify(decl.name.text)];
  const slot = decl.isArray ? `${field}[k]` : field;
  const index = decl.isArray ? 'k: number' : '';
  const check = decl.isArray ? [`$msg.checkIndex(k, ${field}.length, this, ${name})`] : [];
  const { scalar, type } = plan.shape;
  const taken = scalar
    ? type
      ? `(${conversionCode('value', scalar)}) as ${outType}`
      : conversionCode('value', scalar)
    : storedCode(keeping === 'copy' ? '$msg.copy(value)' : 'value', plan);
  const isGuarded = keeping === 'owned' && !propertiesOf(decl).isOn('allowReplace');
  const guard = isGuarded ? [`$msg.checkEmpty(${slot}, this, ${JSON.stringify(plan.remover)})`] : [];
  const assignment = mayHoldMessage ? `${slot} = $msg.replace(${slot}, ${taken})` : `${slot} = ${taken}`;
  const read = [...check, `return ${slot}${keeping === 'shared' ? '?.target' : ''}`];

  const methods: Method[] = [{ head: `${plan.getter}(${index}): ${outType}`, body: read }];
  if (!decl.isConst || decl.isPointer) {
    const head = `${plan.setter}(${index && `${index}, `}value: ${inType}): void`;
    methods.push({ head, body: [...check, ...guard, assignment], isExtra: decl.isReadonly });
  }
  if (!scalar) methods.push({ head: `${plan.getterForUpdate}(${index}): ${outType}`, body: read, isExtra: true });
  if (keeping === 'owned') {
    const body = [...check, `const value = ${slot}`, `${slot} = undefined`, 'return $msg.release(value)'];
    methods.push({ head: `${plan.remover}(${index}): ${outType}`, body, isExtra: true });
  }
  if (decl.isArray) methods.push({ head: `${plan.sizeGetter}(): number`, body: [`return ${field}.length`] });
  if (!plan.isDynamic) return methods;
  const discarding = (code: string): string => (mayHoldMessage ? `${code}.forEach($msg.discard)` : code);
  return [
    ...methods,
    {
      head: `${plan.sizeSetter}(size: number): void`,
      body: [
        `$msg.checkSize(size, this, ${name})`,
        `if (size < ${field}.length) ${discarding(`${field}.splice(size)`)}`,
        `while (${field}.length < size) ${field}.push(${newElement})`,
      ],
      isExtra: decl.isReadonly,
    },
    { head: `${plan.appender}(value: ${inType}): void`, body: [`${field}.push(${taken})`], isExtra: true },
    {
      head: `${plan.inserter}(k: number, value: ${inType}): void`,
      body: [`if (k !== ${field}.length) ${check[0]}`, `${field}.splice(k, 0, ${taken})`],
      isExtra: true,
    },
    { head: `${plan.eraser}(k: number): void`, body: [...check, discarding(`${field}.splice(k, 1)`)], isExtra: true },
  ];
}
