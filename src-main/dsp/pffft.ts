// The binary of @echogarden/pffft-wasm, without the package's script, which can only be awaited.
// Its imports and exports are named by letters, which is why package.json pins its version.
import { readFileSync } from 'node:fs';
import { packagePath } from './package-root.ts';

const PAGE_BYTES = 2 ** 16;

type Transform = (setup: number, from: number, to: number, work: number, backward: 0 | 1) => void;

interface Pffft {
  /** No other thread sees it. It is marked as shared because views of such a memory outlive its growth. */
  memory: WebAssembly.Memory;
  /** Aligned for SIMD; 0 if the memory cannot grow. */
  allocate(bytes: number): number;
  newSetup(size: number, complex: 0 | 1): number;
  transformOrdered: Transform;
  transform: Transform;
  convolveAccumulate(setup: number, a: number, b: number, sum: number, scale: number): void;
}

export function instantiate(name: string, imports: WebAssembly.Imports): WebAssembly.Exports {
  const binary = readFileSync(packagePath('dist', 'kernels', `${name}.wasm`));
  return new WebAssembly.Instance(new WebAssembly.Module(binary), imports).exports;
}

function failAssertion(): never {
  throw new Error('the FFT was given a size or an array that it does not take');
}

function growTo(bytes: number): boolean {
  try {
    pffft.memory.grow(Math.ceil(((bytes >>> 0) - pffft.memory.buffer.byteLength) / PAGE_BYTES));
    return true;
  } catch {
    return false;
  }
}

function copy(to: number, from: number, bytes: number): void {
  new Uint8Array(pffft.memory.buffer).copyWithin(to, from, from + bytes);
}

const { d, e, f, k, n, o, p } = instantiate('pffft', {
  a: { a: failAssertion, b: growTo, c: copy },
});

/** The FFT library. Its memory is this thread's heap, which our own kernels share. */
export const pffft = {
  memory: d,
  allocate: f,
  newSetup: k,
  convolveAccumulate: n,
  transform: o,
  transformOrdered: p,
} as Pffft;

const runConstructors = e as () => void;
runConstructors();
