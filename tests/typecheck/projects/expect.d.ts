type Identical<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
/** The `any` that comes of an error would pass for identical to everything. */
type Same<A, B> = [0] extends [1 & A] ? ([0] extends [1 & B] ? true : false) : Identical<A, B>;

/** `typeOf(x).is<T>()` is an error unless the type of `x` is exactly `T`. */
declare function typeOf<Actual>(value: Actual): { is<Expected>(...mismatch: Same<Actual, Expected> extends true ? [] : [Actual]): void };
