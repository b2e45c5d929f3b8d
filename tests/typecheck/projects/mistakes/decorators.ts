// The method of an `@operator` must take the decorator's other type.
export class Size {
  private size = 1;
  @operator('*') times(_factor: number) { return this; }
  //        ^ TS2345: This operator is defined for 'Size', but the method takes 'number'.
  @operator('/', String) over(_divisor: number) { return this; }
  //        ^ TS2345: This operator is defined for 'string', but the method takes 'number'.
  @operator('%', Number) static rest(_size: Size, _other: Size) { return 0; }
  //        ^ TS2345: This operator is defined for 'number', but the method takes 'Size'.

  // The parameter may be wider or narrower than the class.
  @operator('+', Number) @operator('+', String) plus(_other: number | string) { return this; }
  @operator('-', Number) minus(_bit: 0 | 1) { return this; }
  @operator('|', Function) pipe<Result>(step: (size: Size) => Result) { return step(this); }
  @operator('&', Object) format(_options: { short: boolean }) { return ''; }
  @operator('^', Array) pick(_all: readonly number[]) { return this; }
  @operator('**', Number, { reversed: true }) static power(_base: number, _size: Size) { return 0; }
  @operator('<<', Number) shift(..._counts: number[]) { return this; }
  @operator('>>', Number) ignore() { return this; }
  @operator('==') #equals(other: this) { return other.size === this.size; }
}

// Types that wait on a type parameter show no mistake.
export function mixin<Base extends new (...args: any[]) => {}, Factor extends number>(base: Base) {
  return class Mixed extends base {
    size = 1;
    @operator('+') plus(_other: Mixed) { return this; }
    @operator('*', Number) times(_factor: Factor) { return this; }
  };
}
