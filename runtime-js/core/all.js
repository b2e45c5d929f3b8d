// The whole runtime: the operators, and the words of the directive.
import { Function } from './builtins.js';
import { makeDispatchers } from './dispatch.js';
import { VERSION, follow, install, listen, publish } from './install.js';
import { shared } from './shared.js';
import { refusing } from './strict.js';
import { accessDispatchers, helpers, inPlaceDispatchers, mark } from './words.js';

const isInstalled = install();
if (VERSION > (shared.words ?? 0)) {
  shared.words = VERSION;
  const strict = makeDispatchers(refusing);
  publish({
    ...inPlaceDispatchers(Function.defineOperator.v1),
    ...accessDispatchers,
    ...helpers,
    strict: { ...strict, ...inPlaceDispatchers(strict) },
  });
  if (!isInstalled) follow();
  listen(mark);
}
