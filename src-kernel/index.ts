export { InputError } from './lang/diagnostic.ts';
