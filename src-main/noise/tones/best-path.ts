/**
 * Viterbi: the state at each step along which the scores, less the cost of each move, sum highest.
 * `moveCosts[d]` is the cost of moving d states either way; no longer move is made. There is a row
 * of `states` scores for each step, and they are changed.
 */
export function bestPath(scores: Float64Array, states: number, moveCosts: number[]): number[] {
  const [origins, costs] = [new Int32Array(scores.length), Float64Array.from(moveCosts)];
  for (let at = states; at < scores.length; at++) {
    const state = at % states;
    const before = at - states - state;
    const end = Math.min(states, state + costs.length);
    let best = -Infinity;
    for (let from = Math.max(0, state - costs.length + 1); from < end; from++) {
      const total = scores[before + from] - costs[Math.abs(from - state)];
      if (total <= best) continue;
      best = total;
      origins[at] = from;
    }
    scores[at] += best;
  }
  const last = scores.subarray(-states);
  const path = [last.indexOf(Math.max(...last))];
  for (let row = scores.length - states; row > 0; row -= states)
    path.push(origins[row + path[path.length - 1]]);
  return path.reverse();
}
