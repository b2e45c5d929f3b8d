// Nothing else in this file shows that it defines a sum.
export class Sum { @(operator('+')) plus(_: Sum) { return 'sum' as const; } }
