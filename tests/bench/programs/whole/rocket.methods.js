// The ascent of a two-stage rocket, in quantities that know their dimension. Ten units of size are one flight.

class Quantity {
  constructor(value, dimension) { this.value = value; this.dimension = dimension; }
  with(value) { return new this.constructor(value, this.dimension); }
  like(other) {
    if (other.dimension !== this.dimension) throw new TypeError('the dimensions differ');
    return other.value;
  }
  plus(other) { return this.with(this.value + this.like(other)); }
  minus(other) { return this.with(this.value - this.like(other)); }
  negated() { return this.with(-this.value); }
  scaled(factor) { return this.with(this.value * factor); }
  times(other) { return new Quantity(this.value * other.value, this.dimension + other.dimension); }
  over(other) { return new Quantity(this.value / other.value, this.dimension - other.dimension); }
  below(other) { return this.value < this.like(other); }
  atMost(other) { return this.value <= this.like(other); }
}

// A dimension packs the exponents of metres, seconds and kilograms into one number.
class Length extends Quantity { constructor(metres) { super(metres, 1); } }
class Duration extends Quantity { constructor(seconds) { super(seconds, 32); } }
class Mass extends Quantity { constructor(kilograms) { super(kilograms, 1024); } }

const m = new Length(1), s = new Duration(1), kg = new Mass(1);
const RADIUS = m.scaled(6371000), SCALE_HEIGHT = m.scaled(8500), TICK = s.scaled(2);
const GRAVITY = m.scaled(9.81).over(s.times(s)), SEA_DENSITY = kg.scaled(1.225).over(m.times(m).times(m));

class Stage {
  constructor(dry, fuel, burn, exhaust) { this.dry = dry; this.fuel = fuel; this.burn = burn; this.exhaust = exhaust; }
  mass() { return this.dry.plus(this.fuel); }
  // Burns fuel for one tick, and gives the thrust.
  fire() {
    const wanted = this.burn.times(TICK);
    const used = this.fuel.below(wanted) ? this.fuel : wanted;
    this.fuel = this.fuel.minus(used);
    return used.over(TICK).times(this.exhaust);
  }
  spent() { return this.fuel.atMost(kg.scaled(0)); }
}

function gravityAt(height) {
  const ratio = RADIUS.over(RADIUS.plus(height));
  return GRAVITY.times(ratio).times(ratio);
}

function drag(height, speed, area) {
  const density = SEA_DENSITY.scaled(Math.exp(height.negated().over(SCALE_HEIGHT).value));
  return density.scaled(0.5 * 0.3).times(speed).times(speed).times(area);
}

function fly(payload) {
  const stages = [
    new Stage(kg.scaled(22000), kg.scaled(400000), kg.scaled(2600).over(s), m.scaled(2900).over(s)),
    new Stage(kg.scaled(4000), kg.scaled(100000), kg.scaled(290).over(s), m.scaled(3400).over(s)),
  ];
  const area = m.scaled(10.5).times(m);
  let height = m.scaled(0), speed = m.scaled(0).over(s), worstDrag = drag(height, speed, area);
  while (stages.length > 0) {
    const thrust = stages[0].fire(), resistance = drag(height, speed, area);
    const mass = stages.reduce((sum, stage) => sum.plus(stage.mass()), payload);
    const acceleration = thrust.minus(resistance).over(mass).minus(gravityAt(height));
    height = height.plus(speed.times(TICK).plus(acceleration.scaled(0.5).times(TICK).times(TICK)));
    speed = speed.plus(acceleration.times(TICK));
    if (worstDrag.below(resistance)) worstDrag = resistance;
    if (stages[0].spent()) stages.shift();
  }
  return height.value + speed.value + worstDrag.value;
}

globalThis.workload = (size) => {
  let sum = 0;
  for (let flight = 0; flight < size / 10; flight++) sum += fly(kg.scaled(5000 + flight % 50 * 100));
  return sum;
};
