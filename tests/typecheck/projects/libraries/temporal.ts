'use overloading';
import overloadTemporal from 'ovl-transpile/adapters/temporal';
import { Temporal } from '@js-temporal/polyfill';

overloadTemporal(Temporal);

declare const date: Temporal.PlainDate, now: Temporal.Instant, gap: Temporal.Duration;

typeOf(date + gap - gap).is<Temporal.PlainDate>();
typeOf(gap + now).is<Temporal.Instant>();
typeOf(-(date - date) + gap).is<Temporal.Duration>();
typeOf([date < date, now >= now, gap != gap]).is<boolean[]>();
void [date + date, now - date];
//    ^ TS2365: Operator '+' is not defined for 'PlainDate' and 'PlainDate'.
//                 ^ TS2365: Operator '-' is not defined for 'Instant' and 'PlainDate'.
