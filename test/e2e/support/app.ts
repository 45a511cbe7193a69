import axe from 'axe-core';
import type { Browser } from 'playwright-core';
import { afterAll, expect, onTestFinished, type TestContext } from 'vitest';
import { HOW_TO_GET } from '../../support/surroundings.ts';
import { type AppOptions, findChromium, launchApp, launchChromium } from './launch.ts';

let shared: Promise<Browser> | undefined;

afterAll(async () => (await shared)?.close());

export function skipWithoutChromium(context: TestContext): void {
  if (!findChromium()) context.skip(`needs chromium on the PATH: ${HOW_TO_GET}`);
}

/** The app for one test, which fails if the page logs an error. Skips it if Chromium is missing. */
export async function openApp(context: TestContext, options: AppOptions = {}) {
  skipWithoutChromium(context);
  const browser = options.microphoneFile ? undefined : await (shared ??= launchChromium());
  const app = await launchApp({ browser, ...options });
  onTestFinished(async () => {
    const problems = [...app.problems];
    await app.close();
    expect(problems).toEqual([]);
  });
  return {
    ...app,
    /** Fails on any serious or critical finding of axe in what is on screen now. */
    async expectAccessible() {
      if (!(await app.page.evaluate('"axe" in window'))) await app.page.evaluate(axe.source);
      const run = 'axe.run({ resultTypes: ["violations"] })';
      const { violations } = (await app.page.evaluate(run)) as axe.AxeResults;
      const serious = violations
        .filter(({ impact }) => impact === 'serious' || impact === 'critical')
        .flatMap(({ id, nodes }) =>
          nodes.map((node) => `${id}: ${node.html} ${node.failureSummary}`),
        );
      expect(serious).toEqual([]);
    },
  };
}
