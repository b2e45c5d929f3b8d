export class Basket { total = 1; count = 1; }
