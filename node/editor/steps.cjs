// Lets one function serve both protocols, although tsserver answers at once and a language server answers with a promise.
//
// A feature that asks several questions is a generator. It writes `yield* answerTo(ask(…))` where it would write `await`.

/** @template Result @typedef {Generator<unknown, Result, any>} Steps */

/** @type {<Answer>(asked: Answer | Promise<Answer>) => Steps<Answer>} */
function* answerTo(asked) {
  return yield asked;
}

/** @type {<Result>(steps: Steps<Result>) => Result} */
function runSync(steps) {
  let step = steps.next();
  while (!step.done) step = steps.next(step.value);
  return step.value;
}

/** @type {<Result>(steps: Steps<Result>) => Promise<Result>} */
async function runAsync(steps) {
  let step = steps.next();
  while (!step.done) step = steps.next(await step.value);
  return step.value;
}

module.exports = { answerTo, runAsync, runSync };
