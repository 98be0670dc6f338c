import assert from 'node:assert/strict';
import { test } from 'node:test';
import { finish, Task } from '../../server/src/base/sliced';
import { BackgroundWork } from '../../server/src/lsp/background-work';

test('the first and the last results are announced, however soon they come', async () => {
  const tasks = [1, 2, 3].map(
    (result) =>
      new Task(function* () {
        yield;
        return result;
      }),
  );
  const announced = [];
  await new Promise((done) => {
    const scheduler = { run: (start) => done(finish(start(() => undefined))) };
    new BackgroundWork({}, scheduler, () => announced.push(tasks.map(({ result }) => result))).want(tasks);
  });
  assert.deepEqual(announced, [
    [1, undefined, undefined],
    [1, 2, 3],
  ]);
});
