import { styleTags, tags } from '@lezer/highlight';

/** For editors to add with `parser.configure`, which keeps the package out of runs. */
export const highlighting = styleTags({
  'namespace import cplusplus message packet class struct enum extends noncobject': tags.keyword,
  'abstract readonly const fields properties': tags.keyword,
  'bool char short int long unsigned double string': tags.keyword,
  'QualifiedName! ImportName! CppTarget!': tags.typeName,
  'FieldName!': tags.propertyName,
  'MemberName!': tags.constant(tags.variableName),
  'PropertyName PropertyIndex': tags.annotation,
  'String PropertyText': tags.string,
  Character: tags.character,
  Number: tags.number,
  'true false': tags.bool,
  Operator: tags.operator,
  CppCode: tags.meta,
  LineComment: tags.lineComment,
});
