/**
 * A reporter for Node's test runner. It writes the name of each test that failed, one a line.
 * @param {AsyncIterable<import('node:test/reporters').TestEvent>} events
 */
export default async function* failedTests(events) {
  for await (const { type, data } of events)
    if (type === 'test:fail' && Reflect.get(data.details.error, 'failureType') !== 'subtestsFailed')
      yield `${data.name}\n`;
}
