// MinHS as Monaco needs it before the server answers. The server's tokens then colour the names.

import configuration from '../../../language/configuration.json';
import * as monaco from './monaco.ts';

export const language = 'mx';

const { IndentAction } = monaco.languages;

/** VS Code's file has strings where Monaco wants regular expressions. */
interface EnterRule {
  beforeText: string;
  afterText?: string;
  action: { indent: string; appendText?: string; removeText?: number };
}

const tokenizer: monaco.languages.IMonarchLanguage['tokenizer'] = {
  root: [
    [/--.*/, 'comment'],
    [/\{-/, 'comment', '@comment'],
    [/"(?:[^"\\]|\\.)*"?|'(?:[^'\\]|\\.)'/, 'string'],
    [/(?:if|then|else|case|of|let|letrec|in|recfun|letfun|forall)(?![\w'])/, 'keyword'],
    // These may also be names, and then the server's tokens say so.
    [/(?:where|data|newtype|type|deriving|module|import|try|handle|raise)(?![\w'])/, 'keyword'],
    [/[A-Z][\w']*/, 'type'],
    [/[a-z_][\w']*/, 'variable'],
    [/\d\w*/, 'number'],
  ],
  comment: [
    [/\{-/, 'comment', '@push'],
    [/-\}/, 'comment', '@pop'],
    [/[^{-]+|./, 'comment'],
  ],
};

function toEnterRule({ beforeText, afterText, action }: EnterRule): monaco.languages.OnEnterRule {
  const indentAction = action.indent === 'indent' ? IndentAction.Indent : IndentAction.None;
  return {
    beforeText: new RegExp(beforeText),
    afterText: afterText === undefined ? undefined : new RegExp(afterText),
    action: { ...action, indentAction },
  };
}

export function registerLanguage(): void {
  const { comments, surroundingPairs, wordPattern, onEnterRules } = configuration;
  monaco.languages.register({ id: language });
  monaco.languages.setMonarchTokensProvider(language, { tokenizer });
  monaco.languages.setLanguageConfiguration(language, {
    comments: comments as monaco.languages.CommentRule,
    colorizedBracketPairs: configuration.colorizedBracketPairs as monaco.languages.CharacterPair[],
    surroundingPairs: surroundingPairs.map(([open = '', close = '']) => ({ open, close })),
    wordPattern: new RegExp(wordPattern.pattern, wordPattern.flags),
    onEnterRules: onEnterRules.map(toEnterRule),
  });
}
