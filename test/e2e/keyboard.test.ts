import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { temporaryFolder } from '../support/surroundings.ts';
import { openApp } from './support/app.ts';
import { noisyTake } from './support/recordings.ts';

const MOST_STOPS = 40;

test('a take is opened, cut, saved and mixed by keys alone, and the focus is never lost', async (context) => {
  const folder = temporaryFolder();
  const { path } = noisyTake(folder);
  const app = await openApp(context, { size: { width: 1024, height: 640 } });
  const { page } = app;
  const focused = () =>
    page.evaluate(() => {
      const { ariaLabel, textContent, tagName } = document.activeElement as Element;
      return tagName === 'BODY' ? 'nothing' : (ariaLabel ?? textContent?.trim());
    });
  const expectFocus = (name: string) => expect.poll(focused, { timeout: 10_000 }).toBe(name);
  async function press(...keys: string[]) {
    for (const key of keys) await page.keyboard.press(key);
  }
  async function reach(name: string, key = 'Tab') {
    for (let n = 0; n < MOST_STOPS && (await focused()) !== name; n++) await press(key);
    await expectFocus(name);
  }
  async function enter(text: string) {
    await page.keyboard.insertText(text);
    await press('Enter');
  }

  await reach('Open…');
  await press('Enter');
  await page.getByRole('navigation', { name: 'Places' }).getByRole('button').first().waitFor();
  await press(path[0]);
  await enter(path.slice(1));
  await expectFocus('Restore');

  await app.button('Find faults').waitFor();
  await press('F6', 'F6');
  await expectFocus('Find faults');
  await reach('Denoise');
  await press('Enter');
  await expectFocus('Denoise on');
  await reach('More for Denoise');
  await press('Enter');
  await expectFocus('Duplicate');
  await press('End', 'Enter');
  await expectFocus('Denoise');

  await press('F6');
  await reach('Selection end');
  await enter('1');
  await press('Control+s');
  await expect
    .poll(() => page.getByRole('textbox', { name: 'Name' }).and(page.locator(':focus')).count())
    .toBe(1);
  await page.getByRole('navigation', { name: 'Places' }).getByRole('button').first().waitFor();
  await enter('Mine');
  await expectFocus('Selection end');
  await page.getByText('Saved Mine').waitFor();
  expect(readdirSync(folder)).toContain('Mine.stillroom');
  await press('Escape', 'Delete');
  await page.getByText('/ 0:03.0').waitFor();

  await press('Shift+F6', 'ArrowDown');
  await expectFocus('New Project');
  await press('ArrowUp', 'Enter');
  await page.getByRole('dialog', { name: 'Settings' }).waitFor();
  await press('Escape');
  await expectFocus('File');

  await press('Alt+2');
  await app.button('Auto-EQ').waitFor();
  await press('Escape', 'F6');
  await expectFocus('1take');
  await reach('Options of take');
  await press('Enter');
  await reach('Remove');
  await press('Enter');
  await expectFocus('Start');
});
