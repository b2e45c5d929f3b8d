export declare class Box<Item> {
    readonly item: Item;
    constructor(item: Item);
    pair<Other>(other: Box<Other>): Box<readonly [Item, Other]>;
}
export {};
declare const operators: unique symbol;
declare global {
    interface OperatorDefinitions {
        [operators]:
            | { op: "&"; left: typeof Box; right: typeof Box; commutative: true; receiver: "left"; fn: "pair" };
    }
}
