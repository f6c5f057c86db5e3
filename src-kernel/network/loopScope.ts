import type { Expression } from '../lang/expression/ast.ts';
import { numberResult } from '../lang/expression/generate.ts';
import type { Reference, Value, Variable } from '../lang/expression/values.ts';
import type { SourceFile } from '../lang/source.ts';
import { ComponentScope } from './componentScope.ts';
import type { ModuleNode } from './moduleNode.ts';

/** Generating code for an expression costs about as much as this many plain evaluations. */
const ROUNDS_BEFORE_GENERATING = 200;

/** Evaluates the indices, bounds and conditions of one module's connections, inside the loops that are under way. */
export class LoopScope {
  readonly variables = new Map<string, number>();
  private generated: Map<Expression, () => Value> | undefined = undefined;
  private rounds = 0;

  constructor(
    private readonly module: ModuleNode,
    private readonly source: SourceFile,
  ) {}

  repeat(name: string, first: number, last: number, round: () => void): void {
    const hidden = this.variables.get(name);
    for (let count = first; count <= last; count++, this.rounds++) {
      this.variables.set(name, count);
      round();
    }
    if (hidden === undefined) this.variables.delete(name);
    else this.variables.set(name, hidden);
  }

  integer(expression: Expression): number {
    return this.evaluate(expression, 'int') as number;
  }

  holds(expression: Expression): boolean {
    return this.evaluate(expression, 'bool') as boolean;
  }

  private evaluate(expression: Expression, type: 'int' | 'bool'): Value {
    const { module, source, variables } = this;
    const { expressions } = module.network;
    if (this.rounds < ROUNDS_BEFORE_GENERATING)
      return expressions.evaluate(expression, source, type, module, 'own', variables);
    try {
      let run = (this.generated ??= new Map()).get(expression);
      if (!run) this.generated.set(expression, (run = this.generate(expression, type)));
      return expressions.runFor(module, run);
    } catch (error) {
      throw expressions.compile(expression, source, { type }).explain(error, `In ${module.fullPath}`);
    }
  }

  private generate(expression: Expression, type: 'int' | 'bool'): () => Value {
    const compiled = this.module.network.expressions.compile(expression, this.source, { type });
    const evaluation = compiled.bind(new RunningScope(this.module, this.variables, this.source));
    return type === 'bool' ? (evaluation as () => Value) : () => (evaluation(), numberResult[0]);
  }
}

/** Its loop variables follow the loop, so that names are looked up once for all rounds. */
class RunningScope extends ComponentScope {
  constructor(
    module: ModuleNode,
    private readonly counts: ReadonlyMap<string, number>,
    source: SourceFile,
  ) {
    super(module, 'own', undefined, source);
  }

  override variable(reference: Reference, indices?: readonly (number | undefined)[]): Variable {
    const name = reference.kind === 'name' && reference.steps.length === 1 ? reference.steps[0].name : '';
    if (!this.counts.has(name)) return super.variable(reference, indices);
    return { getType: () => 'int', getUnit: () => undefined, read: () => this.counts.get(name)! };
  }
}
