export class Money { constructor(readonly cents: number) {} }
export class Box<T> { constructor(public value: T) {} }
export class Handle { id = 0; }
