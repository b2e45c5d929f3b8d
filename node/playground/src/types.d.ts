import type { Diagnostic } from '../../types/index.cjs';

/** What a person has written and chosen. A link holds all of it. */
export interface Draft {
  source: string;
  typescript: boolean;
  optimize: boolean;
}

/** Both count from 1. */
export type Place = Pick<Diagnostic, 'line' | 'column'>;

export interface Problem extends Place, Pick<Diagnostic, 'message' | 'help'> {
  severity: 'error' | 'warning';
}

export interface Output {
  shown: string;
  /** The same, but it notes where it throws a value that has no stack. Its lines are those of `shown`. */
  runnable: string;
  /** The source map's JSON. Null if the output is the source. */
  map: string | null;
}

export interface Compiled {
  /** Null if the source has an error. */
  output: Output | null;
  problems: Problem[];
}

export type Level = 'log' | 'warning' | 'error';

/** What a running program tells the page. A place is one in the output. */
export type Report =
  | { kind: Level; text: string }
  | { kind: 'uncaught'; text: string; place?: Place }
  | { kind: 'draws' | 'running' | 'finished' | 'unreachable' };
