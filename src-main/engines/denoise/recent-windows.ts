/** A tile reaches into fewer windows than this. */
const KEPT = 8;

/** A function of the window that keeps its last few results, which callers must not change. */
export function recentWindows<Value>(
  valueAt: (window: number) => Value,
): (window: number) => Value {
  const recent = new Map<number, Value>();
  return (window) => {
    const value = recent.get(window) ?? valueAt(window);
    if (recent.size > KEPT) recent.clear();
    recent.set(window, value);
    return value;
  };
}
