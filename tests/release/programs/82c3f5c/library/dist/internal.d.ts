export declare class Internal {
    one: number;
    plus(other: Internal): Internal;
}
export {};
declare const operators: unique symbol;
declare global {
    interface OperatorDefinitions {
        [operators]:
            | { op: "+"; left: typeof Internal; right: typeof Internal; commutative: true; receiver: "left"; fn: "plus" };
    }
}
