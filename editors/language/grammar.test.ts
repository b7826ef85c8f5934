// The grammar alone, in VS Code's own tokeniser. In the editor, the server's tokens hide its faults.

import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import oniguruma from 'vscode-oniguruma';
import textmate from 'vscode-textmate';

const read = (specifier: string) => readFileSync(new URL(import.meta.resolve(specifier)));

await oniguruma.loadWASM(new Uint8Array(read('vscode-oniguruma/release/onig.wasm')).buffer);
const grammar = await new textmate.Registry({
  onigLib: Promise.resolve(oniguruma),
  loadGrammar: () =>
    Promise.resolve(textmate.parseRawGrammar(read('./grammar.json').toString(), 'grammar.json')),
}).loadGrammar('source.mx');

/** The pieces of the text that have a scope which matches. */
function scoped(text: string, scope: RegExp): string[] {
  assert.ok(grammar);
  const pieces = [];
  let state = textmate.INITIAL;
  for (const line of text.split('\n')) {
    const { tokens, ruleStack } = grammar.tokenizeLine(line, state);
    const matching = tokens.filter(({ scopes }) => scopes.some((name) => scope.test(name)));
    pieces.push(...matching.map(({ startIndex, endIndex }) => line.slice(startIndex, endIndex)));
    state = ruleStack;
  }
  return pieces;
}

const keyword = /^keyword\.(control|other)/;
const type = /^entity\.name\.type/;
const definition = /^entity\.name\.function/;

const cases: [text: string, scope: RegExp, pieces: string][] = [
  ['main = let iffy = 1 in iffy', keyword, 'let in'],
  ['f x = y where y = x\ng x = y\n  where\n    y = x', keyword, 'where where'],
  ['where = 1\nf data type = where + data\ntype x = (x, where)', keyword, ''],
  ['try = 1\nhandle x = try + x\nmain = handle try', keyword, ''],
  [
    'try raise 1 handle x => x\nf =\n  try\n    1\n  handle e ⇒ e',
    keyword,
    'try handle try handle',
  ],
  ['data T a = A | B a\n  deriving Eq\ntype S = T Int', keyword, 'data deriving type'],
  ['module M where\nimport Data.List\ninfixl 6 +++', keyword, 'module where import infixl'],
  ['data T = A Int\n  | B [T]\ntype S = T\nx = A 1', type, 'T Int T S T'],
  ['f :: Eq a => (a, Int)\n  -> Bool\nf = (Nil :: [Int], True)', type, 'Eq Int Bool Int'],
  ['g = y\n  where\n    y :: Bool\n    y | True = False', type, 'Bool'],
  ['f [] = 0\ng (x : xs) | x = 1\nh, i :: Int\nf [1] == 2\ng a || b', definition, 'f g h'],
  ["f x' y' = ['a', '\\n', '\\'', '\"']", /^string/, "'a' '\\n' '\\'' '\"'"],
  ["f :: 'a -> 'b", /^string/, ''],
  ['s = "-- {-" ++ "open\nt = 1', /^comment/, ''],
  ['s = "open\nt = 1', definition, 's t'],
  ['{-a{-b-}\nc\n-}\nx = 1 +-- d', /^comment/, '{- a {- b -} c -} -- d'],
  ['f = λx → x ≤ 1', /^keyword\.operator/, '= λ → ≤'],
];

for (const [text, scope, pieces] of cases) {
  void test(`the grammar finds ${scope.source} in ${JSON.stringify(text)}`, () => {
    assert.equal(scoped(text, scope).join(' '), pieces);
  });
}
