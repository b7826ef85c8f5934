// A newcomer's typing, key by key, with no setting changed.

import assert from 'node:assert/strict';
import { check, eventually } from './support/check.ts';
import type { Editor } from './support/editor.ts';
import { typeProgram } from './support/typist.ts';

async function holds(editor: Editor, name: string, text: string): Promise<void> {
  await editor.press('Control+S');
  await eventually('it is saved', () => editor.read(name) === text).catch(() =>
    assert.equal(editor.read(name), text),
  );
}

interface Program {
  name: string;
  text: string;
  /** The lines whose indentation no editor could foresee. */
  mended: string[];
  value: string;
  /** An expression in the last line, and its value. */
  selection: [string, string];
}

const programs: Program[] = [
  {
    name: 'factorial',
    text: `fact n = if n == 0 then 1
  else n * fact (n - 1)

main = fact 5 + fact 3
`,
    mended: ['else n * fact (n - 1)'],
    value: '126',
    selection: ['fact 3', '6'],
  },
  {
    name: 'lists',
    text: `{- Adds up, then
divides -}
total xs =
  case xs of
    Nil -> 0;
    Cons x rest -> x + total rest

mean xs = -- rounds down
  let sum' = total xs;
      n = 3
  in sum' / n

numbers =
  [ 1
  , (2 +
    3)
  , 9
  ]

max' a b = if a < b then b else a
main = mean numbers \`max'\` total [1, 2]
`,
    mended: ["in sum' / n", '3)', ', 9'],
    value: '5',
    selection: ['total [1, 2]', '3'],
  },
  {
    name: 'clauses',
    text: `data Tree = Leaf | Node Tree Char Tree

insert c Leaf = Node Leaf c Leaf
insert c (Node l x r)
  | c < x = Node (insert c l) x r
  | otherwise = Node l x (insert c r)

flatten t = case t of
  Leaf -> ""
  Node l x r -> flatten l ++ [x] ++ flatten r

sort s = flatten tree
  where tree = foldr insert Leaf s'
        s' = filter (/= ' ') s

main = sort "mx" ++ sort "c b"
`,
    mended: ['| c < x = Node (insert c l) x r', "where tree = foldr insert Leaf s'"],
    value: '"mxbc"',
    selection: ['sort "mx"', '"mx"'],
  },
];

for (const { name, text, mended, value, selection } of programs) {
  check(`typing ${name} gives its text, its values and runs on C and E`, async (editor) => {
    await editor.open(`${name}.mx`, '');
    assert.deepEqual(await typeProgram(editor, text), mended);
    await holds(editor, `${name}.mx`, text);
    const last = text.trimEnd().split('\n').at(-1) ?? '';
    await editor.line(`${last} ⇒ ${value}`).waitFor();
    await editor.squiggle().waitFor({ state: 'hidden' });

    const [expression, result] = selection;
    await editor.select(text, expression);
    await editor.press('Alt+M', 'c');
    await editor.lens(`${expression} ⇒ ${result} · C`).waitFor();
    await editor.press('Alt+M', 'e');
    await editor.lens(new RegExp(`⇒ ${result} · C \\d+ · E \\d+ steps`)).waitFor();
    await eventually('the pin is marked', async () => (await editor.highlighted()) === expression);
    await editor.clickLens('clear');
    await eventually('the mark is gone', async () => (await editor.highlighted()) === '');
  });
}

const layouts = `module Shapes where
data Shape
  = Dot
  | Square Int

area shape = case shape of
  Dot -> 0
  Square n -> n * n

sign n
  | n < 0 = minus
  | otherwise = plus
  where minus = "-- ="
        plus = ['"', '(']

half n = m where
  m = n / 2

safe n =
  try
    raise n
  handle x =>
    x

same where = where
next = 1 -- and then
last = next
`;

check('new lines are indented for clauses, guards, where, data and try', async (editor) => {
  await editor.open('indentation.mx', '');
  assert.deepEqual(await typeProgram(editor, layouts), ['| n < 0 = minus', 'handle x =>']);
  await holds(editor, 'indentation.mx', layouts);
});

check('Enter takes only a suggestion that was chosen, and Tab the first', async (editor) => {
  await editor.open('suggestions.mx', 'total = 1\n');
  await editor.press('Control+End');
  const suggestAfter = async (text: string, ...keys: string[]) => {
    for (const key of text) {
      await editor.glance();
      await editor.type(key);
    }
    await editor.suggestionList().waitFor();
    await editor.press(...keys);
    await editor.suggestionList().waitFor({ state: 'hidden' });
  };
  await suggestAfter('f t = t', 'Enter');
  await suggestAfter('a = tot', 'ArrowDown', 'Enter', 'Enter');
  await suggestAfter('b = tot', 'Tab');
  await holds(editor, 'suggestions.mx', 'total = 1\nf t = t\na = total\nb = total');
});

check('the cursor finds a matching bracket', async (editor) => {
  await editor.open('brackets.mx', 'main = (1 + (2))\n');
  await editor.goTo(1, 8);
  await editor.press('Control+Shift+\\');
  await editor.status('Ln 1, Col 16').waitFor();
});
