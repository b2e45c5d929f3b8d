export class Box<Item> {
  constructor(readonly item: Item) {}
  @operator('&') pair<Other>(other: Box<Other>) { return new Box([this.item, other.item] as const); }
}
