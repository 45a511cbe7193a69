import { tasksOf } from '../runtime/task.ts';

export const TASKS = tasksOf('graph', {
  renderStretch: () => import('./render-stretch.ts'),
  nodePeaks: () => import('./node-tasks.ts'),
  nodeLevels: () => import('./node-levels.ts'),
  cancellingSide: () => import('./cancelling.ts'),
  masterNode: () => import('./node-tasks.ts'),
});
