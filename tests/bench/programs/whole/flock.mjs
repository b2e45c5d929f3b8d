// A flock of birds that steer, turn and take the colour of their neighbours, on the classes of three.js.
// Ten units of size are one frame.
'use overloading';
import * as THREE from 'three';
import overloadThree from 'ovl-transpile/adapters/three';

overloadThree(THREE);
const { Color, Quaternion, Vector2, Vector3 } = THREE;

const FORWARD = new Vector3(0, 0, 1), UP = new Vector3(0, 1, 0), MAP_CENTRE = new Vector2(0.5, 0.5);
const BANK = new Quaternion().setFromAxisAngle(UP, 0.01);

class Bird {
  constructor(i) {
    this.position = new Vector3(Math.cos(i) * 5, Math.sin(i * 3) + 0.5, Math.sin(i) * 5 + 0.5);
    this.velocity = new Vector3(-Math.sin(i) + 0.1, 0.1, Math.cos(i) + 0.1);
    this.heading = new Quaternion().setFromAxisAngle(UP, i + 0.5);
    this.color = new Color().setHSL(i / 17, 0.8, 0.5);
  }
  steer(flock, dt) {
    let push = new Vector3(), drift = new Vector3(), tint = new Color(0, 0, 0);
    for (const other of flock) {
      if (other === this) continue;
      const away = this.position - other.position;
      const weight = 1 / (0.1 + away.lengthSq());
      push = push + away * weight;
      drift = drift + (other.velocity - this.velocity) * weight;
      tint = tint + other.color;
    }
    const thrust = this.heading * FORWARD;
    const force = push + drift / 2 + thrust - this.position * 0.3;
    this.velocity = this.velocity * 0.98 + force * dt;
    this.position = this.position + this.velocity * dt;
    this.heading = BANK * this.heading;
    this.color = this.color * 0.9 + tint * (0.1 / (flock.length - 1));
  }
  onMap() {
    return new Vector2(this.position.x, this.position.z) / 20 + MAP_CENTRE;
  }
}

globalThis.workload = (size) => {
  const flock = Array.from({ length: 16 }, (_, i) => new Bird(i));
  let trail = new Vector2();
  for (let frame = 0; frame < size / 10; frame++) {
    for (const bird of flock) {
      bird.steer(flock, 1 / 60);
      trail = trail + bird.onMap();
    }
  }
  return trail.x + 10 * trail.y + 100 * flock[0].color.g;
};
