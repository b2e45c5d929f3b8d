'use overloading';
const { Date: Moment } = globalThis;
Function.defineOperator('-', [Moment, Moment], (a, b) => ({ days: (a.getTime() - b.getTime()) / 864e5 }));

export const daysBetween = (from: Date, to: Date) => (to - from).days;

export function overloadMore() {
  Function.defineOperator('+', [Date, Number], (date, ms) => new Date(date.getTime() + ms));
}
overloadMore();
declare global {
  interface OperatorDefinitions {
    shapes: OperatorDefinition<'+', (date: Date, ms: number) => Date>;
  }
}
