import type { Diagnostic } from '../../types/index.cjs';

/** What a person has written and chosen. A link holds all of it. */
export interface Draft {
  source: string;
  typescript: boolean;
  optimize: boolean;
}

export interface Problem extends Pick<Diagnostic, 'message' | 'line' | 'column' | 'help'> {
  severity: 'error' | 'warning';
}

export interface Compiled {
  /** The output without the runtime and with it. Null if the source has an error. */
  output: { shown: string; runnable: string } | null;
  problems: Problem[];
}

/** What a running program tells the page. */
export type Report = { kind: 'log' | 'warning' | 'error'; text: string } | { kind: 'draws' } | { kind: 'finished' };
