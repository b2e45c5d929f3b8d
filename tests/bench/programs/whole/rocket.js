// The ascent of a two-stage rocket, in quantities that know their dimension. Ten units of size are one flight.
// It has subclasses that inherit their operators, and numbers on the left.
'use overloading';

class Quantity {
  constructor(value, dimension) { this.value = value; this.dimension = dimension; }
  with(value) { return new this.constructor(value, this.dimension); }
  like(other) {
    if (other.dimension !== this.dimension) throw new TypeError('the dimensions differ');
    return other.value;
  }
  @operator('+') plus(other) { return this.with(this.value + this.like(other)); }
  @operator('-') minus(other) { return this.with(this.value - this.like(other)); }
  @operator('-') negated() { return this.with(-this.value); }
  @operator('*', Number) scaled(factor) { return this.with(this.value * factor); }
  @operator('*') times(other) { return new Quantity(this.value * other.value, this.dimension + other.dimension); }
  @operator('/') over(other) { return new Quantity(this.value / other.value, this.dimension - other.dimension); }
  @operator('<') below(other) { return this.value < this.like(other); }
  @operator('<=') atMost(other) { return this.value <= this.like(other); }
}

// A dimension packs the exponents of metres, seconds and kilograms into one number.
class Length extends Quantity { constructor(metres) { super(metres, 1); } }
class Duration extends Quantity { constructor(seconds) { super(seconds, 32); } }
class Mass extends Quantity { constructor(kilograms) { super(kilograms, 1024); } }

const m = new Length(1), s = new Duration(1), kg = new Mass(1);
const RADIUS = 6371000 * m, SCALE_HEIGHT = 8500 * m, TICK = 2 * s;
const GRAVITY = 9.81 * m / (s * s), SEA_DENSITY = 1.225 * kg / (m * m * m);

class Stage {
  constructor(dry, fuel, burn, exhaust) { this.dry = dry; this.fuel = fuel; this.burn = burn; this.exhaust = exhaust; }
  mass() { return this.dry + this.fuel; }
  // Burns fuel for one tick, and gives the thrust.
  fire() {
    const wanted = this.burn * TICK;
    const used = wanted > this.fuel ? this.fuel : wanted;
    this.fuel -= used;
    return used / TICK * this.exhaust;
  }
  spent() { return this.fuel <= 0 * kg; }
}

function gravityAt(height) {
  const ratio = RADIUS / (RADIUS + height);
  return GRAVITY * ratio * ratio;
}

function drag(height, speed, area) {
  const density = Math.exp((-height / SCALE_HEIGHT).value) * SEA_DENSITY;
  return 0.5 * 0.3 * density * speed * speed * area;
}

function fly(payload) {
  const stages = [
    new Stage(22000 * kg, 400000 * kg, 2600 * kg / s, 2900 * m / s),
    new Stage(4000 * kg, 100000 * kg, 290 * kg / s, 3400 * m / s),
  ];
  const area = 10.5 * m * m;
  let height = 0 * m, speed = 0 * m / s, worstDrag = drag(height, speed, area);
  while (stages.length > 0) {
    const thrust = stages[0].fire(), resistance = drag(height, speed, area);
    const mass = stages.reduce((sum, stage) => sum + stage.mass(), payload);
    const acceleration = (thrust - resistance) / mass - gravityAt(height);
    height += speed * TICK + 0.5 * acceleration * TICK * TICK;
    speed += acceleration * TICK;
    if (resistance > worstDrag) worstDrag = resistance;
    if (stages[0].spent()) stages.shift();
  }
  return height.value + speed.value + worstDrag.value;
}

globalThis.workload = (size) => {
  let sum = 0;
  for (let flight = 0; flight < size / 10; flight++) sum += fly((5000 + flight % 50 * 100) * kg);
  return sum;
};
