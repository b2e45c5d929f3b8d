// A reporter for Node's test runner. A test is skipped only when the machine lacks a tool, such as a browser.
// This lists those tests, and under CI=true it fails the run, so that a green run means that every test ran.

export default async function* reportSkipped(events) {
  const skipped = [];
  for await (const { type, data } of events) {
    if (type === 'test:pass' && data.skip)
      skipped.push(`  ${data.name}${data.skip === true ? '' : `: ${data.skip}`}\n`);
  }
  if (skipped.length === 0) return;
  yield `\nSkipped for want of a tool:\n${skipped.join('')}`;
  if (process.env.CI === 'true') {
    yield 'Under CI=true, every test has to run.\n';
    process.exitCode = 1;
  }
}
