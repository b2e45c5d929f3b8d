export class Internal {
  one = 1;
  @operator('+') plus(other: Internal) { return other; }
}
