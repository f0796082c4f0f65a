import { distinctCharacters, held, openProbe, openTerminal, rawKeyboard } from './input/support.ts';
import { contentOf, expect, test } from './support/fixtures.ts';

test('a command typed into the first terminal runs, with no click before it', async ({ serve, page }) => {
  const desktop = await serve({ command: [] });
  await desktop.open(page);
  await expect(contentOf(page, await desktop.window({ active: true }))).toBeVisible();

  await page.keyboard.type('echo "Hello, $((6 * 7))!" > greeting\n');

  await expect.poll(() => desktop.read('greeting')).toBe('Hello, 42!\n');
});

for (const program of ['foot', 'xterm']) {
  test(`${program} gets what was typed, from any keyboard`, async ({ desktop, page }) => {
    const { gets } = await openTerminal(desktop, page, program);
    const keys = await rawKeyboard(page);

    await test.step('layouts that nobody configured', async () => {
      await keys.tap(['KeyQ/a', 'Digit2/é', 'KeyY/z', 'Semicolon/ö']);
      await keys.down('AltRight/AltGraph');
      await keys.tap('KeyQ/@');
      await keys.up('AltRight/AltGraph');
      await gets('aézö@');
    });

    await test.step('Russian, and its Ctrl+C', async () => {
      await keys.tap(['KeyL/д', 'KeyF/а', 'KeyL/l']);
      await keys.tap('KeyL/Д', { modifiers: held.shift });
      await keys.tap('KeyC/с', { modifiers: held.control });
      await gets('даlД\x03');
    });

    await test.step('AltGr on Windows', async () => {
      const [timestamp, modifiers] = [Date.now() / 1000, held.control | held.alt];
      await keys.down('ControlLeft/Control', { timestamp, modifiers: held.control });
      await keys.down('AltRight/AltGraph', { timestamp, modifiers });
      await keys.tap('Digit0/@', { modifiers });
      await keys.up('ControlLeft/Control');
      await keys.up('AltRight/AltGraph');
      await gets('@');
    });

    await test.step('dead keys, which Linux and macOS compose and Windows does not', async () => {
      await keys.tap('Quote/Dead');
      await keys.compose('´');
      await keys.insert('á');
      await keys.tap(['BracketLeft/Dead', 'Space/^', 'Quote/Dead', 'KeyO/ó', 'KeyO/o']);
      await gets('á^óo');
    });

    await test.step('Caps Lock and Num Lock that changed elsewhere', async () => {
      await keys.tap(['KeyB/B', 'KeyB/b', 'Numpad1/1', 'Numpad4/ArrowLeft', 'Numpad4/4']);
      await gets('Bb1\x1b[D4');
    });

    await test.step('Caps Lock on a Mac', async () => {
      for (let cycle = 0; cycle < 2; cycle++) {
        await keys.down('CapsLock');
        await keys.tap('KeyA/A');
        await keys.up('CapsLock');
        await keys.tap('KeyA/a');
      }
      await gets('AaAa');
    });

    await test.step('the tab loses the focus with Alt down', async () => {
      await keys.down('AltLeft/Alt', { modifiers: held.alt });
      await page.evaluate(() => window.dispatchEvent(new Event('blur')));
      await keys.insert('>');
      await gets('>');
      // Another keyboard on the same seat would now give Alt+X.
      await desktop.run(['wtype', 'x'], { trusted: true });
      await gets('x');
    });

    await test.step('a late release repeats nothing, and a held key does', async () => {
      await keys.down('Digit1/1');
      await gets('1');
      await page.waitForTimeout(1000); // Longer than any application waits before it repeats.
      await keys.up('Digit1/1');
      await keys.tap('Digit9/9');
      await keys.down('Numpad2/2');
      await gets('92');
      for (let i = 0; i < 3; i++) await keys.down('Numpad2/2', { autoRepeat: true });
      await keys.up('Numpad2/2');
      await gets('222');
    });

    await test.step('an Android keyboard', async () => {
      for (const character of 'a@B.c') {
        await keys.tap('/Unidentified', { windowsVirtualKeyCode: 229 });
        await keys.insert(character);
      }
      await keys.tap('/Unidentified', { windowsVirtualKeyCode: 229 });
      await page.evaluate(() =>
        document.activeElement.dispatchEvent(new InputEvent('beforeinput', { inputType: 'deleteContentBackward' })),
      );
      await gets('a@B.c\x7f');
    });

    await test.step('an input method, with more characters than the keymap has room for', async () => {
      const text = `${distinctCharacters(1000)}👍🏽`;
      await keys.compose('ni');
      await keys.insert(text);
      await keys.tap('Enter');
      await gets(`${text}\r`);
    });
  });
}

test('on a Mac, Cmd is Ctrl, Option makes characters, and no key sticks', async ({ serve, page }) => {
  await page.addInitScript(() => Object.defineProperty(navigator, 'platform', { value: 'MacIntel' }));
  const desktop = await serve();
  await desktop.open(page);
  const { gets } = await openTerminal(desktop, page);
  const keys = await rawKeyboard(page);

  await keys.down('MetaLeft/Meta', { modifiers: held.meta });
  await keys.down('KeyE/e', { modifiers: held.meta });
  await keys.down('KeyE/e', { modifiers: held.meta });
  await keys.up('MetaLeft/Meta');
  await keys.down('AltLeft/Alt', { modifiers: held.alt });
  await keys.tap(['KeyL/@', 'ArrowLeft'], { modifiers: held.alt });
  await keys.up('AltLeft/Alt');
  await keys.tap('KeyE/e');

  await gets('\x05\x05@\x1b[1;3De');
});

test('a composition shows in its window, and ends there when the focus moves', async ({ desktop, page }) => {
  const keys = await rawKeyboard(page);
  const gtk = await openProbe(desktop, page, 'gtk.py');
  const qt = await openProbe(desktop, page, 'qt.py');
  const composeIn = (probe, text) =>
    expect(async () => {
      // The application announces its text field some time after it has the keyboard.
      await keys.compose(`${text}…`);
      await keys.compose(text);
      expect(probe.events('preedit')).toContainEqual({ type: 'preedit', text });
    }).toPass({ intervals: [50] });

  await composeIn(qt, 'にほ');
  await keys.insert('日本');
  await qt.latest('text').toMatchObject({ text: '日本' });

  // Somebody else gives another window the keyboard.
  await composeIn(qt, 'ご');
  await desktop.api('POST', 'commands', { type: 'activate', id: gtk.window.id });
  await composeIn(gtk, 'かん');
  const [caret, field] = await Promise.all([page.locator('textarea:focus').boundingBox(), gtk.content.boundingBox()]);
  expect(caret.x - field.x).toBeLessThan(80);
  expect(caret.y - field.y).toBeGreaterThan(0);
  expect(caret.y - field.y).toBeLessThan(40);
  await keys.insert(distinctCharacters(600));
  await gtk.latest('text').toMatchObject({ text: distinctCharacters(600) });

  // A click elsewhere enters the text as it stands.
  await composeIn(gtk, 'じ');
  await desktop.api('POST', 'commands', { type: 'move', id: qt.window.id, x: 20, y: 600 });
  await qt.content.click({ position: { x: 100, y: 10 } });
  await keys.tap(['End', 'Period/.']);
  await qt.latest('text').toMatchObject({ text: '日本.' });
  await gtk.latest('text').toMatchObject({ text: `${distinctCharacters(600)}じ` });
});

test('shortcuts open the shell and close it again, and a key wakes a dark screen', async ({ desktop, page }) => {
  const { window, gets } = await openTerminal(desktop, page);

  await page.keyboard.press('Control+Alt+H');
  await expect(page.getByRole('dialog').getByText('Open the launcher')).toBeVisible();
  await page.keyboard.press('Control+Alt+H');
  await expect(page.getByRole('dialog')).toBeHidden();
  await page.keyboard.type('a');
  await gets('a');

  await desktop.api('PUT', `outputs/${window.output}/power`, { mode: 'off' });
  await page.keyboard.type('bc');
  await gets('c');
  expect(await desktop.api('GET', 'outputs')).toMatchObject([{ power: 'on' }]);
});
