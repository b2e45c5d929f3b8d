declare const console: { log(...values: unknown[]): void };

export const show = (...values: unknown[]) => console.log(...values);

/** Prints when it is evaluated, so that the order shows. */
export function seen<T>(value: T): T {
  show('evaluated', value);
  return value;
}

export function attempt(action: () => unknown) {
  try {
    show(action());
  } catch (error) {
    show((error as Error).name);
  }
}
