export class Metres {
  value: number;
  constructor(value: number) {
    this.value = value;
  }
  @operator('+', Metres) #plus(other: Metres) {
    return new Metres(this.value + other.value);
  }
}

export function twice(length: Metres): Metres {
  'use overloading';
  return length + length;
}
