import { tasksOf } from '../../runtime/task.ts';

export const TASKS = tasksOf('processors/voice', {
  hearMoments: () => import('./moments.ts'),
});
