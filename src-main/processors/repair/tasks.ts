import { tasksOf } from '../../runtime/task.ts';

export const TASKS = tasksOf('processors/repair', {
  countLevels: () => import('./clipping/find-clipping.ts'),
  measurePeaks: () => import('./clipping/peak-shapes.ts'),
  findPassages: () => import('./clipping/find-clipping.ts'),
  judgeIntent: () => import('./clipping/intent.ts'),
  findClicks: () => import('./clicks/find-clicks.ts'),
  surveyHum: () => import('./hum/survey-hum.ts'),
  trackHum: () => import('./hum/track-hum.ts'),
});
