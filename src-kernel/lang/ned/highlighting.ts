import { styleTags, tags } from '@lezer/highlight';

/** For editors to add with `parser.configure`, which keeps the package out of runs. */
export const highlighting = styleTags({
  'package import property simple module network channel moduleinterface channelinterface extends like': tags.keyword,
  'parameters gates types submodules connections allowunconnected for if default ask this index typename': tags.keyword,
  'volatile input output inout ParamType! Arrow': tags.keyword,
  'TypeName! QualifiedName! ImportName! ClassName!': tags.typeName,
  'SubmoduleName! ChannelName! FunctionName!': tags.function(tags.variableName),
  'PropertyName PropertyIndex': tags.annotation,
  'String PropertyText': tags.string,
  'Number Unit! NonFinite': tags.number,
  'true false': tags.bool,
  LineComment: tags.lineComment,
});
