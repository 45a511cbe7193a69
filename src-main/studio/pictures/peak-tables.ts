import type { Announce } from '../../../src-shared/studio/messages.ts';
import { sideBySide } from '../../runtime/side-by-side.ts';
import { runTask, threadCount } from '../../runtime/threads.ts';
import type { SoundNode } from '../../graph/node.ts';
import { PeakTable } from './peak-table.ts';
import { TASKS } from '../../graph/tasks.ts';

const MOST_BYTES = 96e6;
const MOST_TABLES = 512;

interface Entry {
  table?: PeakTable;
  stop: AbortController;
}

/** The peak tables of the sounds that were last looked at, made one at a time in the background. */
export class PeakTables {
  readonly #announce: Announce;
  /** The most recently used is last. */
  readonly #entries = new Map<string, Entry>();
  #queue: Promise<void> = Promise.resolve();

  constructor(announce: Announce) {
    this.#announce = announce;
  }

  /** A node's table if it is ready. If not it is begun, and a `pictures` event follows. */
  tableOf(node: SoundNode): PeakTable | undefined {
    const entry = this.#entries.get(node.key) ?? this.#begin(node);
    this.#entries.delete(node.key);
    this.#entries.set(node.key, entry);
    return entry.table;
  }

  has(key: string): boolean {
    return this.#entries.has(key);
  }

  clear(): void {
    for (const { stop } of this.#entries.values()) stop.abort();
    this.#entries.clear();
  }

  #begin(node: SoundNode): Entry {
    const entry: Entry = { stop: new AbortController() };
    this.#queue = this.#queue
      .then(async () => {
        const table = new PeakTable(node);
        // One core is left to the pictures that are being waited for.
        const width = Math.max(1, threadCount() - 1);
        await sideBySide(table.pieces(), width, { signal: entry.stop.signal }, async (grid, job) =>
          table.enter(grid, await runTask(TASKS.nodePeaks, { node, grid }, job)),
        );
        this.#makeRoom(table.bytes);
        entry.table = table;
        this.#announce('pictures', { key: node.key, complete: true });
      })
      // The next request tries again, and meets the same fault where it can be reported.
      .catch(() => void (this.#entries.get(node.key) === entry && this.#entries.delete(node.key)));
    return entry;
  }

  #makeRoom(bytes: number): void {
    let total = bytes;
    [...this.#entries].reverse().forEach(([key, { table }], age) => {
      total += table?.bytes ?? 0;
      if (table && (total > MOST_BYTES || age > MOST_TABLES)) this.#entries.delete(key);
    });
  }
}
