import { type Diagnostic, InputError } from '../lang/diagnostic.ts';
import type { CompiledExpression } from '../lang/expression/compile.ts';
import type { Body, GateDecl, ParamDecl, TypeReference } from '../lang/ned/ast.ts';
import type { NedParam, NedType, Written } from '../lang/ned/nedType.ts';
import type { Properties } from '../lang/ned/properties.ts';
import { checkDeclaration } from '../lang/ned/validate/declaration.ts';
import { checkBodyAgainst } from '../lang/ned/validate/members.ts';
import { MAX_DIAGNOSTICS, Report } from '../lang/ned/validate/report.ts';
import type { ParSlot } from './componentNode.ts';
import type { NameScope } from './componentScope.ts';
import { GateLayout } from './gateLayout.ts';
import type { Network } from './network.ts';
import { PatternAssignments } from './patternAssignments.ts';

/** The value that NED gives a parameter before patterns and the ini file have their say. */
export interface Preset {
  readonly compiled: CompiledExpression;
  readonly names: NameScope;
  readonly isDefault: boolean;
}

/** What all components of one type at one declaration have in common, worked out once. */
export interface Blueprint {
  readonly network: Network;
  readonly type: NedType;
  readonly properties: Properties;
  /** In the order of `type.params`. */
  readonly presets: readonly (Preset | undefined)[];
  readonly patterns: PatternAssignments | undefined;
  readonly gateLayout: GateLayout;
  /** Those in the type and its bases. */
  readonly gateSizes: readonly Written<GateDecl>[];
  /** Of the last component that needed no `Par`, for the next one to share. */
  lastValues: ParSlot[];
}

type Site = Body & { readonly type?: TypeReference };

export class Blueprints {
  private readonly byType = new Map<NedType, Map<Body | undefined, Blueprint>>();

  constructor(private readonly network: Network) {}

  /** `site` is the submodule or channel declaration, if there is one. Throws `InputError` if either is at fault. */
  get(type: NedType, site?: Written<Site>): Blueprint {
    let bySite = this.byType.get(type);
    if (!bySite) this.byType.set(type, (bySite = new Map([[undefined, this.ofType(type)]])));
    let blueprint = bySite.get(site?.decl);
    if (!blueprint) bySite.set(site!.decl, (blueprint = this.atSite(bySite.get(undefined)!, site!)));
    return blueprint;
  }

  private ofType(type: NedType): Blueprint {
    for (const each of type.lineage.toReversed()) throwAny(checkDeclaration(each));
    return {
      network: this.network,
      type,
      properties: type.properties,
      presets: type.params.map((param) => this.preset(param, param.assignments.at(-1), 'own')),
      patterns: patternsOf(type, []),
      gateLayout: new GateLayout(type.gates),
      gateSizes: type.lineage.flatMap((owner) =>
        owner.decl.gates.flatMap((decl) => (decl.size ? [{ decl, owner }] : [])),
      ),
      lastValues: [],
    };
  }

  private atSite(
    { network, type, properties, presets, gateLayout, gateSizes }: Blueprint,
    { decl: body, owner }: Written<Site>,
  ): Blueprint {
    const report = new Report(owner);
    // After 4.6, the braces may set parameters that only some of the types like an interface have.
    const isLenient = type.types.dialect > 4 && body.type?.isLike;
    const params = isLenient ? body.params.filter(({ name }) => type.param(name.text)) : body.params;
    checkBodyAgainst(report, { ...body, params }, type);
    throwAny(report.diagnostics);
    const inBraces = body.params.map((decl) => ({ decl, owner }));
    const overridden = type.params.map((param) => {
      const written = inBraces.findLast(({ decl }) => decl.value && decl.name.text === param.name);
      return this.preset(param, written, 'parent') ?? presets[param.position];
    });
    return {
      network,
      type,
      properties: properties.mergedWith(body.properties),
      presets: overridden,
      patterns: patternsOf(type, inBraces),
      gateLayout,
      gateSizes,
      lastValues: [],
    };
  }

  private preset(param: NedParam, written: Written<ParamDecl> | undefined, names: NameScope): Preset | undefined {
    if (!written) return undefined;
    const { expression, mode } = written.decl.value!;
    const compiled = this.network.expressions.compile(expression!, written.owner.file.source, param);
    return { compiled, names, isDefault: mode === 'default' };
  }
}

function throwAny(faults: readonly Diagnostic[]): void {
  if (faults.length > 0) throw new InputError(...faults.slice(0, MAX_DIAGNOSTICS));
}

function patternsOf(type: NedType, inBraces: readonly Written<ParamDecl>[]): PatternAssignments | undefined {
  const patterns = new PatternAssignments(type, inBraces);
  return patterns.all.length > 0 ? patterns : undefined;
}
