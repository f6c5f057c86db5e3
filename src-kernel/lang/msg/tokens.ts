import { ExternalTokenizer } from '@lezer/lr';
import { readPropertyText } from '../ned/tokens.ts';
import { PropertyText } from './msg.generated.terms.ts';

export const propertyText = new ExternalTokenizer((input) => readPropertyText(input, PropertyText));
