export class Money {
    cents: number;
    /** @param {Money} other */
    plus(other: Money): number;
}
declare function definition(this: any, money: Money, k: number): string;
export {};
declare const operators: unique symbol;
declare global {
    interface OperatorDefinitions {
        [operators]:
            | { op: "+"; left: typeof Money; right: typeof Money; commutative: true; receiver: "left"; fn: "plus" }
            | { op: "*"; left: typeof Money; right: typeof Number; commutative: true; receiver: "none"; fn: typeof definition };
    }
}
