// Types only. They hold a class that names its NED type to that type's names, once declarations are generated.
import type { Par } from '../../network/par.ts';
import type { XmlElement } from '../../lang/xml/element.ts';

/** Generated declarations add a member for each NED type, under its simple and its full name. */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type
export interface NedDeclarations {}

type Declared = keyof NedDeclarations;

/** Without declarations, any name passes and nothing is checked. */
export type NedTypeName = [Declared] extends [never] ? string : Declared;

/** No type in particular. It is `any`, so that every module is a `Module`. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any
export type AnyNedType = any;

type Names<Ned, Part extends string> = Ned extends Declared
  ? NedDeclarations[Ned][Part & keyof NedDeclarations[Ned]] & string
  : string;

export type ParName<Ned> = Names<Ned, 'numberPar' | 'boolPar' | 'stringPar' | 'xmlPar' | 'otherPar'>;
export type SignalName<Ned> = Names<Ned, 'signal'>;
/** These give one side of an inout gate as `name$i` or `name$o`. */
export type OutputName<Ned> = Names<Ned, 'output'>;
export type GateName<Ned> = Names<Ned, 'input' | 'output'>;
export type AnyGateName<Ned> = Names<Ned, 'input' | 'output' | 'inout'>;

export type ParOf<Ned, Name> = Ned extends Declared
  ? unknown extends Ned
    ? Par
    : Name extends Names<Ned, 'numberPar'>
      ? TypedPar<'number'>
      : Name extends Names<Ned, 'boolPar'>
        ? TypedPar<'bool'>
        : Name extends Names<Ned, 'stringPar'>
          ? TypedPar<'string'>
          : Name extends Names<Ned, 'xmlPar'>
            ? TypedPar<'xml'>
            : Name extends Names<Ned, 'otherPar'> | number
              ? Par
              : never
  : Par;

/** A method that does not fit the parameter asks for an impossible `this`, whose text the compiler then shows. */
type Only<Actual, Wanted, Text> = Actual extends Wanted ? unknown : Text;
type IfNumber<Type> = Only<Type, 'number', 'a double or int parameter'>;

export interface TypedPar<Type> extends Par {
  doubleValue(this: IfNumber<Type>): number;
  intValue(this: IfNumber<Type>): number;
  longValue(this: IfNumber<Type>): number;
  boolValue(this: Only<Type, 'bool', 'a bool parameter'>): boolean;
  stringValue(this: Only<Type, 'string', 'a string parameter'>): string;
  xmlValue(this: Only<Type, 'xml', 'an xml parameter'>): XmlElement;
  setDoubleValue(this: IfNumber<Type>, value: number): this;
  setIntValue(this: IfNumber<Type>, value: number): this;
  setLongValue(this: IfNumber<Type>, value: number): this;
  setBoolValue(this: Only<Type, 'bool', 'a bool parameter'>, value: boolean): this;
  setStringValue(this: Only<Type, 'string', 'a string parameter'>, value: string): this;
  setXMLValue(this: Only<Type, 'xml', 'an xml parameter'>, value: XmlElement): this;
}

/** The id of a signal that no NED type declares. It is still a plain number to all but a typed `emit()`. */
export type UndeclaredSignalId = number & { readonly isDeclaredInNed?: false };
export type DeclaredSignalId = number & { readonly isDeclaredInNed?: true };

export type SignalIdFor<Name extends string> = [Declared] extends [never]
  ? number
  : string extends Name
    ? number
    : Name extends SignalName<Declared>
      ? number
      : UndeclaredSignalId;

export type SignalOf<Ned> = Ned extends Declared ? SignalName<Ned> | DeclaredSignalId : string | number;
