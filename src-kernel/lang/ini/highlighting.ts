import { styleTags, tags } from '@lezer/highlight';

export const highlighting = styleTags({
  SectionHeader: tags.heading,
  IncludeKeyword: tags.keyword,
  Key: tags.propertyName,
  Equals: tags.definitionOperator,
  'String Path': tags.string,
  'Iteration Variable': tags.special(tags.variableName),
  Number: tags.number,
  LineContinuation: tags.escape,
  Comment: tags.lineComment,
});
