import { tasksOf } from '../runtime/task.ts';

export const TASKS = tasksOf('room', {
  measureFalls: () => import('./falls.ts'),
  findDryStretches: () => import('./dry-stretches.ts'),
  measureEnvelope: () => import('./measure-envelope.ts'),
  matchClocks: () => import('./match-clocks.ts'),
});
