/** The time from an edit to the fresh result and hints, over standard input and output. */
import { setTimeout as pause } from 'node:timers/promises';
import { density, IS_FULL, median, megabytes, ms, quantile, ratio, sample, table, TEMPLATE_COUNTS } from './measure';
import { openSession } from './session';

export async function withSessions(options, work) {
  const [ours, idle] = [await openSession(options), await openSession({ ...options, idle: true })];
  await work(ours, idle);
  await Promise.all([ours.client.stop(), idle.client.stop()]);
}

function* shapes() {
  for (const templates of IS_FULL ? TEMPLATE_COUNTS : [200]) {
    for (const dense of IS_FULL ? [false, true] : [true])
      for (const form of ['numbers', 'labels', 'judge']) yield { templates, dense, form };
  }
}

export async function benchEdits() {
  for (const [instructions, rounds, frame] of [
    [100_000, 100, { goal: 16, limit: 30 }],
    ...(IS_FULL ? [[1_000_000, 30, Infinity]] : []),
  ]) {
    const title = `An edit at ${instructions.toLocaleString('en')} instructions`;
    const columns = ['idle', 'median', '÷ idle', 'p95', 'changed only', 'inserted only'];
    const { row, bounded } = table(title, 'templates', 'dependencies', 'form', ...columns);
    for (const shape of shapes()) {
      await withSessions({ ...shape, instructions }, async (ours, idle) => {
        const actions = [ours.changeLine, idle.changeLine, ours.insertLine, idle.insertLine];
        const [changed, idleChanged, inserted, idleInserted] = await sample(rounds, ...actions);
        const [all, yardstick] = [[...changed, ...inserted], median([...idleChanged, ...idleInserted])];
        row(
          shape.templates,
          density(shape.dense),
          shape.form,
          ms(yardstick),
          ms(median(all)),
          bounded(median(all) / yardstick, 3),
          bounded(quantile(all, 0.95), frame, ms),
          ratio(median(changed) / median(idleChanged)),
          ratio(median(inserted) / median(idleInserted)),
        );
      });
    }
  }
}

export async function benchTemplateEdits() {
  const { row, bounded } = table(
    'A template edit, 100,000 instructions',
    'templates',
    'dependencies',
    'form',
    'median',
    'p95',
  );
  for (const shape of shapes()) {
    const ours = await openSession({ ...shape, instructions: 100_000 });
    if (shape.form !== 'judge') await ours.openProfile();
    const [times] = await sample(100, ours.changeTemplate);
    row(
      shape.templates,
      density(shape.dense),
      shape.form,
      ms(median(times)),
      bounded(quantile(times, 0.95), { goal: 25, limit: 40 }, ms),
    );
    await ours.client.stop();
  }
}

export async function benchEditsDuringAdvice() {
  const { row, bounded } = table(
    'An edit while advice is computed, 100,000 instructions',
    'templates',
    'advice off',
    'advice running',
    'ratio',
  );
  for (const templates of IS_FULL ? TEMPLATE_COUNTS : [200]) {
    const options = { templates, instructions: 100_000, form: 'judge' };
    const [off, on] = [await openSession(options), await openSession(options)];
    await off.client.notify('workspace/didChangeConfiguration', {
      settings: { bundling: { advice: { enabled: false } } },
    });
    // Advice starts 150 ms after an edit. Each session is left alone for as long, and edited while its own advice runs.
    const afterPause = (session) => async () => {
      await session.changeLine();
      await pause(175);
      const time = await session.changeLine();
      return time;
    };
    const [without, during] = (await sample(30, afterPause(off), afterPause(on))).map(median);
    row(templates, ms(without), ms(during), bounded(during / without, { goal: 1.5, limit: 2 }));
    await Promise.all([off.client.stop(), on.client.stop()]);
  }
}

export async function benchBatches() {
  const { row, bounded } = table(
    '999 changes in one notification, 100,000 lines',
    'form',
    'idle',
    'first batch',
    'median',
    '÷ idle',
    '÷ one edit',
  );
  for (const form of IS_FULL ? ['numbers', 'labels', 'judge'] : ['labels']) {
    const options = { templates: 200, instructions: 100_000, form };
    const firsts = [];
    for (let round = 0; round < 5; round++) {
      const fresh = await openSession(options);
      firsts.push(await fresh.changeMany(999));
      await fresh.client.stop();
    }
    await withSessions(options, async (ours, idle) => {
      const [first, yardstick] = [median(firsts), await idle.changeMany(999)];
      const [batch, single] = (await sample(20, () => ours.changeMany(999), ours.changeLine)).map(median);
      row(
        form,
        ms(yardstick),
        bounded(first, { goal: 100, limit: 250 }, ms),
        bounded(batch, { goal: 100, limit: 150 }, ms),
        ratio(batch / yardstick),
        ratio(batch / single),
      );
    });
  }
}

export async function benchMemory() {
  const edits = IS_FULL ? 10_000 : 2000;
  const { row, bounded } = table(
    `Peak memory over ${edits.toLocaleString('en')} edits, 100,000 instructions`,
    'form',
    'idle',
    'after half of them',
    'after all',
    '÷ idle',
  );
  for (const form of IS_FULL ? ['numbers', 'labels', 'judge'] : ['numbers']) {
    await withSessions({ templates: 1500, instructions: 100_000, form }, async (ours, idle) => {
      const peakAfter = async (session, edits) => {
        for (let count = 0; count < edits; count++) await (count % 10 ? session.changeLine() : session.insertLine());
        return (await session.memory()).peak;
      };
      const [early, late] = [await peakAfter(ours, edits / 2), await peakAfter(ours, edits / 2)];
      const yardstick = await peakAfter(idle, edits);
      row(
        form,
        megabytes(yardstick),
        megabytes(early),
        megabytes(late),
        bounded(late / yardstick, { goal: 1.5, limit: 2.5 }),
      );
    });
  }
}
