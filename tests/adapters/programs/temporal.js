'use overloading';
import { deepEqual, equal, throws } from 'node:assert/strict';
import { test } from 'node:test';
import { Temporal as reference } from '@js-temporal/polyfill';
import overloadTemporal from 'ovl-transpile/adapters/temporal';
import { Temporal as small } from 'temporal-polyfill';

const same = (actual, expected) => deepEqual([actual.constructor, `${actual}`], [expected.constructor, `${expected}`]);
const six = (a, b) => [a < b, a <= b, a == b, a != b, a >= b, a > b];

/** An earlier point, a later one, and a duration that the class takes. */
const points = {
  Instant: ['2024-01-31T10:00Z', '2024-03-01T09:30Z', 'PT90M'],
  ZonedDateTime: ['2024-03-30T12:00[Europe/Paris]', '2024-04-02T12:00[Europe/Paris]', 'P1D'],
  PlainDateTime: ['2024-01-31T10:00', '2024-03-01T09:30', 'P1MT5H'],
  PlainDate: ['2024-01-31', '2024-03-01', 'P1M'],
  PlainTime: ['10:00', '23:15', 'PT15H'],
  PlainYearMonth: ['2024-01', '2025-03', 'P14M'],
};

const implementations = { '@js-temporal/polyfill': reference, 'temporal-polyfill': small, native: globalThis.Temporal };

for (const [implementation, Temporal] of Object.entries(implementations).filter(([, each]) => each)) {
  overloadTemporal(Temporal);
  const { Duration, PlainDate, PlainMonthDay, PlainTime, ZonedDateTime } = Temporal;

  for (const [name, [first, second, length]] of Object.entries(points)) {
    test(`${name} of ${implementation}`, () => {
      const [early, late, duration] = [Temporal[name].from(first), Temporal[name].from(second), Duration.from(length)];
      same(early + duration, early.add(duration));
      same(duration + early, early.add(duration));
      same(early - duration, early.subtract(duration));
      same(late - early, late.since(early));
      same(early - late, early.since(late));
      deepEqual(six(early, late), [true, true, false, true, false, false]);
      deepEqual(six(late, early), [false, false, false, true, true, true]);
      deepEqual(six(early, Temporal[name].from(first)), [false, true, true, false, true, false]);
    });
  }

  test(`durations of ${implementation}`, () => {
    const [hour, minutes] = [Duration.from('PT1H'), Duration.from('PT20M')];
    same(hour + minutes, hour.add(minutes));
    same(minutes - hour, minutes.subtract(hour));
    same(-hour, hour.negated());
    deepEqual(six(minutes + minutes + minutes, hour), [false, true, true, false, true, false]);
    throws(() => Duration.from('P1M') < hour, RangeError);
  });

  test(`equality in ${implementation}`, () => {
    const noon = ZonedDateTime.from('2024-06-01T12:00[Europe/Paris]');
    equal(noon == noon.withTimeZone('Asia/Tokyo'), true);
    equal(noon == noon.toPlainDate(), false);
    deepEqual([PlainMonthDay.from('02-29') == PlainMonthDay.from('02-29'), PlainMonthDay.from('02-29') != PlainMonthDay.from('03-01')], [true, true]);
  });

  test(`a pair without a meaning throws in ${implementation}`, () => {
    const date = PlainDate.from('2024-01-31');
    for (const wrong of [() => date + date, () => date + 1, () => Duration.from('P1D') - date, () => date < PlainTime.from('10:00')]) {
      throws(wrong, TypeError);
    }
  });
}

test('it takes only the namespace', () => {
  for (const other of [undefined, Date, { Temporal: small }]) throws(() => overloadTemporal(other), /Temporal namespace/);
});
