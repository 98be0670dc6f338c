/** The costliest inputs within the limits, each in a heap of 1 GB. */
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { CLI, folderWith } from '../support/cli';
import { lines, startClient } from '../support/client';
import { HERE, megabytes, ms, regressions, table, timed } from './measure';

const HEAP = '--max-old-space-size=1024';
const LINES = 4_999_990;

const INPUTS = {
  '1,666,666 tiny cases': [
    'a.bundling',
    () => `1666666\n${'1 1\nAAA 0\nA 0\n'.repeat(1_666_666)}`,
    ['solve', 'check', 'format', 'editor'],
  ],
  '1,666,666 faulty cases': [
    'a.bundling',
    () => `1666666\n${'1 2\nAAA 0\nZ 5\n'.repeat(1_666_666)}`,
    ['solve', 'editor'],
  ],
  'five million unknown labels': [
    'a.binstr',
    () => Array.from({ length: LINES }, (_, at) => `A v${at}\n`).join(''),
    ['check', 'editor'],
  ],
  'five million lines to format': ['a.binstr', () => 'a,0 #c\n'.repeat(LINES), ['format', 'show', 'advise', 'editor']],
  'five million templates': ['a.bprofile', () => 'AAA 0\n'.repeat(LINES), ['check', 'editor']],
  'five million instructions on one line': [
    'a.bundling',
    () => `1 1 ${LINES} AAA 0 ${'A 0 '.repeat(LINES)}`,
    ['solve'],
  ],
};

export async function benchLimits() {
  const { row } = table('In a heap of 1 GB', 'input', 'work', 'time', 'peak memory');
  for (const [input, [name, make, works]] of Object.entries(INPUTS)) {
    const text = make();
    for (const work of works) {
      const cwd = folderWith({ [name]: text, 'p.bprofile': 'AAA 0\n' });
      let peak;
      const time = await timed(
        async () => (peak = await (work === 'editor' ? inEditor(cwd, name, text) : asCommand(cwd, work, name))),
      );
      if (!peak) regressions.push(`${work} on ${input}: out of memory`);
      row(input, work, ms(time), peak ? megabytes(peak) : '**out of memory**');
    }
  }
}

function asCommand(cwd, command, name) {
  const args = [HEAP, '-r', join(HERE, 'memory-probe.cjs'), CLI, command, command === 'advise' ? 'p.bprofile' : name];
  const { status } = spawnSync(process.execPath, args, {
    cwd,
    stdio: 'ignore',
    env: { ...process.env, PEAK_FILE: join(cwd, 'peak') },
  });
  return status === 0 || status === 1 ? Number(readFileSync(join(cwd, 'peak'), 'utf8')) : undefined;
}

async function inEditor(cwd, name, text) {
  const args = [HEAP, '-r', join(HERE, 'memory-probe.cjs'), CLI, 'lsp', '--stdio'];
  const client = await startClient({
    args,
    keeps: false,
    spawnOptions: { env: { ...process.env, PEAK_FILE: join(cwd, 'peak') } },
  });
  const uri = `file://${cwd}/${name}`;
  const use = async () => {
    for (const step of [() => client.open(uri, text), () => client.change(uri, { ...lines(9, 9), text: '\n' })]) {
      await step();
      await client.results(uri);
      for (const request of ['inlayHint', 'codeLens', 'documentSymbol', 'foldingRange'])
        await client.ask(`textDocument/${request}`, uri, lines(4_000_000, 4_000_200));
    }
    return client.stop();
  };
  const status = await Promise.race([use().catch(() => 1), client.exited.then(([code]) => code)]);
  return status === 0 ? Number(readFileSync(join(cwd, 'peak'), 'utf8')) : undefined;
}
