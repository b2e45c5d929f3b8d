export declare class Vector {
    #private;
    readonly x: number;
    constructor(x: number);
    plus(other: Vector): Vector;
    private over;
    under(k: number): number;
    opposite(): Vector;
    compare(other: Vector): number;
    at(_index: number): number;
    [Symbol.power](k: number): string;
    protected get [privateOperator](): (k: number) => Vector;
    protected get [privateOperator2](): (k: number) => Vector;
    protected static get [privateOperator3](): (v: Vector, k: number) => number;
}
declare const definition: (this: any, a: Vector, b: Vector) => number;
export declare const twice: (v: Vector) => Vector;
export {};
declare const privateOperator: unique symbol;
declare const privateOperator2: unique symbol;
declare const privateOperator3: unique symbol;
declare const operators: unique symbol;
declare global {
    interface SymbolConstructor {
        readonly power: unique symbol;
    }
    interface OperatorDefinitions {
        [operators]:
            | { op: "+"; left: typeof Vector; right: typeof Vector; commutative: true; receiver: "left"; fn: "plus" }
            | { op: "*"; left: typeof Vector; right: typeof Number; commutative: true; receiver: "left"; fn: typeof privateOperator }
            | { op: "/"; left: typeof Vector; right: typeof Number; commutative: false; receiver: "left"; fn: typeof privateOperator2 }
            | { op: "/"; left: typeof Number; right: typeof Vector; commutative: false; receiver: "right"; fn: "under" }
            | { op: "%"; left: typeof Vector; right: typeof Number; commutative: false; receiver: "none"; fn: (typeof Vector)[typeof privateOperator3] }
            | { op: "-x"; left: typeof Vector; right: unknown; commutative: false; receiver: "left"; fn: "opposite" }
            | { op: "<=>"; left: typeof Vector; right: typeof Vector; commutative: false; receiver: "left"; fn: "compare" }
            | { op: "[]"; left: typeof Vector; right: unknown; commutative: false; receiver: "left"; fn: "at" }
            | { op: "*"; left: typeof Vector; right: typeof Vector; commutative: true; receiver: "none"; fn: typeof definition };
    }
}
