// A typed array's own `fill` and `set` are several times slower in a shared memory.

export function clear(address: usize, bytes: usize): void {
  memory.fill(address, 0, bytes);
}

export function copy(to: usize, from: usize, bytes: usize): void {
  memory.copy(to, from, bytes);
}
