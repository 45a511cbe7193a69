import { chmodSync, cpSync, rmSync, writeFileSync } from 'node:fs';
import { build, type BuildOptions } from 'esbuild';
import manifest from '../package.json' with { type: 'json' };
import { buildDigest } from './build-digest.ts';
import { buildKernels } from './build-kernels.ts';
import { buildScripts } from './build-scripts.ts';
import { noticesText } from './shipped-packages.ts';

// Each entry point becomes dist/NAME.js. Threads and child processes find theirs there by name.
const MODULES = {
  library: 'src-main/hosts/library/index.ts',
  'studio-process': 'src-main/hosts/studio-process.ts',
  'device-process': 'src-main/audio/devices/device-process.ts',
};
const SCRIPTS = {
  stillroom: 'src-main/hosts/cli/main.ts',
  'task-thread': 'src-main/hosts/task-thread.ts',
  'ffmpeg-thread': 'src-main/audio/ffmpeg/ffmpeg-thread.ts',
  'sound-thread': 'src-main/studio/sounds/sound-thread-entry.ts',
};

const BUNDLING: BuildOptions = {
  bundle: true,
  platform: 'node',
  target: 'node20',
  external: [
    'electron',
    // Zod is a dependency for the library's types. Its hundred files load four times as fast in one.
    ...Object.keys(manifest.dependencies).filter((name) => name !== 'zod'),
    ...Object.keys(manifest.optionalDependencies),
  ],
  logLevel: 'warning',
};

rmSync('dist/chunks', { recursive: true, force: true });
await buildKernels('dist/kernels');
await build({
  ...BUNDLING,
  entryPoints: MODULES,
  outdir: 'dist',
  chunkNames: 'chunks/[name]-[hash]',
  splitting: true,
  format: 'esm',
  // Bundled CommonJS packages call require(), which an ES module lacks.
  banner: {
    js: "import { createRequire as requireFrom } from 'node:module'; const require = requireFrom(import.meta.url);",
  },
});
await buildScripts({ ...BUNDLING, entryPoints: SCRIPTS });
// Apart from the bundles, so that users can replace it, as its licence asks.
for (const name of ['index.browser.js', 'taglib-wrapper.js', 'taglib-web.wasm']) {
  cpSync(`node_modules/taglib-wasm/dist/${name}`, `dist/taglib/${name}`);
}
// Our scripts can only require(), and TagLib is an ES module.
writeFileSync('dist/taglib/import.cjs', "module.exports = () => import('./index.browser.js');\n");
chmodSync('dist/stillroom.js', 0o755);
writeFileSync('dist/build-digest.txt', buildDigest());
writeFileSync('dist/third-party-notices.txt', noticesText());
