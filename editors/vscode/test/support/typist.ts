import { eventually } from './check.ts';
import type { Editor } from './editor.ts';

/**
 * Types as one who watches the screen, and so mends the indentation of a line that should have some.
 * A line that should have none is left to the editor. Gives the lines that needed mending.
 */
export async function typeProgram(editor: Editor, program: string): Promise<string[]> {
  const mended = [];
  for (const [index, line] of program.trimEnd().split('\n').entries()) {
    const text = line.trimStart();
    const indentation = line.length - text.length;
    const isPlaced = async () => (await editor.columnOn(index + 1)) === indentation + 1;
    if (text && indentation === 0) {
      await eventually(`line ${index + 1} starts in column 1`, isPlaced);
    } else if (text && !(await isPlaced())) {
      mended.push(text);
      await editor.press('Shift+Home');
      await editor.type(' '.repeat(indentation));
    }
    await typeLine(editor, text);
  }
  return mended;
}

/** A pause lets suggestions appear before the Enter. A blank line gets none, as with a double tap. */
async function typeLine(editor: Editor, text: string): Promise<void> {
  if (text) {
    await editor.type(text);
    await editor.glance();
  }
  await editor.press('Enter');
}
