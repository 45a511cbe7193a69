// Node takes a millisecond to find and load each ES module, and a command needs over a hundred. So
// what starts often is one script, which is run from V8's bytecode of it. V8 passes over another
// version's bytecode, but may crash on another platform's, which is therefore kept from it.
import { writeFileSync } from 'node:fs';
import { basename } from 'node:path';
import { Script } from 'node:vm';
import { build, type BuildOptions } from 'esbuild';

const launcherOf = (name: string): string => `#!/usr/bin/env node
import { createRequire } from 'node:module';
const require = createRequire(import.meta.url);
const { readFileSync } = require('node:fs');
const { Script } = require('node:vm');
const filename = require.resolve('./chunks/${name}.js');
const fits = process.platform === '${process.platform}' && process.arch === '${process.arch}';
const cachedData = fits ? readFileSync(require.resolve('./chunks/${name}.bytecode')) : undefined;
const script = new Script(readFileSync(filename, 'utf8'), { filename, cachedData });
script.runInThisContext()(require, import.meta.url);
`;

/** Makes dist/NAME.js for each entry point. None may use `await` outside a function. */
export async function buildScripts(options: BuildOptions): Promise<void> {
  const { outputFiles } = await build({
    ...options,
    outdir: 'dist/chunks',
    write: false,
    format: 'cjs',
    define: { 'import.meta.url': 'launcherUrl' },
    supported: { 'dynamic-import': false },
    banner: { js: "(function (require, launcherUrl) { 'use strict';" },
    footer: { js: '})' },
  });
  for (const { path, text } of outputFiles) {
    const name = basename(path, '.js');
    writeFileSync(path, text);
    writeFileSync(`dist/chunks/${name}.bytecode`, new Script(text).createCachedData());
    writeFileSync(`dist/${name}.js`, launcherOf(name));
  }
}
