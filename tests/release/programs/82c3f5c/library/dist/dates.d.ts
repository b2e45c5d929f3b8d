declare const Moment: DateConstructor;
declare const definition: (this: any, a: Date, b: Date) => {
    days: number;
};
export declare const daysBetween: (from: Date, to: Date) => number;
export declare function overloadMore(): void;
declare global {
    interface OperatorDefinitions {
        shapes: OperatorDefinition<'+', (date: Date, ms: number) => Date>;
    }
}
export {};
declare const operators: unique symbol;
declare global {
    interface OperatorDefinition<Op, Fn, Options = {}> {}
    interface OperatorDefinitions {
        [operators]:
            | { op: "-"; left: typeof Moment; right: typeof Moment; commutative: false; receiver: "none"; fn: typeof definition };
    }
}
