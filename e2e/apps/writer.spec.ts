import { execFileSync } from 'node:child_process';
import { expect, test } from '../support/fixtures.ts';
import { writeHomeFile } from '../support/shell.ts';
import { download, launch, press } from '../support/user.ts';
import { chooseByKeys } from './menus.ts';

/** The body of an OpenDocument text. */
const bodyOf = (path) =>
  execFileSync('unzip', ['-p', path, 'content.xml'], { encoding: 'utf8' }).split('<office:text>').at(-1);

const paragraphsOf = (xml) =>
  xml
    .split('</text:p>')
    .map((it) => it.replace(/<[^>]*>/g, ''))
    .filter(Boolean);

test('a letter is written in LibreOffice Writer, saved and downloaded', async ({ desktop, page }) => {
  test.slow();
  const inFront = (title) => desktop.window({ title, active: true });

  await launch(page, 'LibreOffice Writer');
  const writer = await desktop.window({ title: /^Untitled 1/ });

  await test.step('the first dialog belongs to the document, and has the keyboard', async () => {
    expect(await inFront(/^Tip of the Day/)).toMatchObject({ parent: writer.id });
    await press(page, 'Enter');
    await inFront(/^Untitled 1/);
  });

  await page.keyboard.type('The quick brown fox sends Grüße, 日本語 and €5.\n');

  await test.step('paste from the local clipboard', async () => {
    await page.context().grantPermissions(['clipboard-write']);
    await page.evaluate(() => navigator.clipboard.writeText('Yours, a fox 🦊'));
    await press(page, 'Control+v');
  });

  await test.step('a dialog makes a table, and gives the keyboard back', async () => {
    await press(page, 'Enter', 'Control+F12');
    expect(await inFront('Insert Table')).toMatchObject({ parent: writer.id });
    await press(page, 'Enter');
    await inFront(/^Untitled 1/);
    await page.keyboard.type('Fish');
    await press(page, 'Tab');
    await page.keyboard.type('Chips');
  });

  await test.step('File, Save', async () => {
    await chooseByKeys(page, 'F10', 'ArrowDown', 's');
    await inFront('Save');
    await page.keyboard.type('Downloads/letter\n');
    await inFront(/^letter\.odt/);
  });

  const body = bodyOf(writeHomeFile(desktop, 'received.odt', await download(page, 'letter.odt')));
  const [text, table] = body.split(/<table:table [^>]*>/).map(paragraphsOf);
  expect(text).toEqual(['The quick brown fox sends Grüße, 日本語 and €5.', 'Yours, a fox 🦊']);
  expect(table).toEqual(['Fish', 'Chips']);

  await press(page, 'Control+q');
  await expect.poll(() => desktop.windows()).toEqual([]);
});
