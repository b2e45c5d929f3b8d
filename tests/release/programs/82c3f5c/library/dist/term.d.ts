export declare class Term {
    readonly text: string;
    constructor(text: string);
    equals(other: Term): Term;
    protected static get [operatorOptions](): {
        not: (term: Term) => {
            negated: string;
        };
    };
}
declare const definition: (this: any, a: Term, b: string) => string[], operatorOptions2: {
    not: (pair: string[]) => string;
};
export {};
declare const operatorOptions: unique symbol;
declare const operators: unique symbol;
declare global {
    interface OperatorDefinitions {
        [operators]:
            | { op: "=="; left: typeof Term; right: typeof Term; commutative: true; receiver: "left"; fn: "equals"; options: (typeof Term)[typeof operatorOptions] }
            | { op: "=="; left: typeof Term; right: typeof String; commutative: true; receiver: "none"; fn: typeof definition; options: typeof operatorOptions2 };
    }
}
