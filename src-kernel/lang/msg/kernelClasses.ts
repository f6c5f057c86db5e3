import { nearest } from '../nearest.ts';
import type { KernelClass } from './msgType.ts';

/** OMNeT++'s classes that `simwright` exports, under the same name without the `c`. */
export const EXPORTED_CLASSES: readonly KernelClass[] = [
  ...['cMessage', 'cPacket', 'cQueue', 'cPacketQueue', 'cStdDev', 'cOutVector'],
  ...['cComponent', 'cModule', 'cSimpleModule', 'cChannel', 'cGate'],
];

export const OBJECT_CLASSES: readonly KernelClass[] = ['cObject', 'cPolymorphic', 'cNamedObject', 'cOwnedObject'];

export const COMMON_CLASSES: readonly KernelClass[] = [...OBJECT_CLASSES, ...EXPORTED_CLASSES];

/** The library has hundreds of classes, so any name in its style passes, unless it is a near miss of a common one. */
export function kernelClassNamed(written: string): KernelClass | undefined {
  const name = written.replace(/^(?:::)?(?:omnetpp::)?/, '');
  const isOfLibrary = written.includes('omnetpp::') || (/^c[A-Z]/.test(name) && !nearest(name, COMMON_CLASSES, 1));
  return COMMON_CLASSES.includes(name) || isOfLibrary ? name : undefined;
}

const NAMED_FIELDS = { name: 'string' };
const MESSAGE_FIELDS = { ...NAMED_FIELDS, kind: 'short', schedulingPriority: 'short', timestamp: 'simtime_t' };
const PACKET_FIELDS = {
  ...MESSAGE_FIELDS,
  bitLength: 'long',
  byteLength: 'long',
  bitError: 'bool',
  duration: 'simtime_t',
};

const FIELDS: Record<KernelClass, Record<string, string>> = {
  cObject: {},
  cNamedObject: NAMED_FIELDS,
  cOwnedObject: NAMED_FIELDS,
  cMessage: MESSAGE_FIELDS,
  cPacket: PACKET_FIELDS,
};

/** The types of the fields that a derived type can assign, by name. Missing where they are not known. */
export function kernelFieldsOf(root: KernelClass | undefined): ReadonlyMap<string, string> | undefined {
  return root !== undefined && root in FIELDS ? new Map(Object.entries(FIELDS[root])) : undefined;
}
