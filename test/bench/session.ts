/** A server with a generated program open, and the edits that the benchmark makes to it. */
import assert from 'node:assert/strict';
import { once } from 'node:events';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { buildSync } from 'esbuild';
import { randomFrom } from '../../server/src/base/random';
import { CLI, folderWith } from '../support/cli';
import { edit, lines, startClient } from '../support/client';
import { instructionLines, templateLines } from '../support/generate';
import { HERE, timed } from './measure';

/** Bundled like the real server, so that the two start from the same size. */
const IDLE_SERVER = join(folderWith(), 'idle.js');
buildSync({
  entryPoints: [join(HERE, 'idle-server.mjs')],
  outfile: IDLE_SERVER,
  bundle: true,
  minify: true,
  platform: 'node',
});

/** `form` is `numbers` or `labels` for an instruction file beside its profile, or `judge`. `given` replaces both. */
export async function openSession({
  cli = CLI,
  idle = false,
  templates,
  instructions,
  dense = true,
  form,
  cases = 1,
  given,
}) {
  const random = randomFrom(7);
  const profile = given?.profile ?? templateLines(templates, random);
  const program =
    given?.program.slice() ?? instructionLines(instructions, random, { dense, labels: form === 'labels' });
  const folder = pathToFileURL(folderWith({ 'big.bprofile': profile.join('\n') })).href;
  const isJudge = form === 'judge';
  const uri = `${folder}/big.${isJudge ? 'bundling' : 'binstr'}`;
  const oneCase = [`${templates} ${instructions}`, profile.join('\n'), program.join('\n')].join('\n');
  const text = `${isJudge ? `${cases}\n${new Array(cases).fill(oneCase).join('\n')}` : program.join('\n')}\n`;
  const firstLine = isJudge ? 2 + templates : 0;

  const client = await startClient({
    args: ['-r', join(HERE, 'memory-probe.cjs'), ...(idle ? [IDLE_SERVER] : [cli, 'lsp']), '--stdio'],
    spawnOptions: { stdio: ['pipe', 'pipe', 'inherit', 'ipc'] },
    keeps: false,
  });

  /** The time from sending some changes to having both the result and 200 lines of hints. */
  function roundTrip(line, changes, changed = uri) {
    return timed(async () => {
      const [, { cases }, hints] = await Promise.all([
        changes.length && client.change(changed, ...changes),
        client.ask('bundling/result', uri),
        client.ask('textDocument/inlayHint', uri, lines(line - 100, line + 99)),
      ]);
      assert.ok(idle || (cases[0].bundles > 0 && !cases[0].provisional && hints.length > (given ? 100 : 199)));
    });
  }

  const somewhere = () => {
    const index = 100 + random(program.length - 200);
    return /^(\w+:)? *[A-Z]\b/.test(program[index]) ? index : somewhere();
  };
  const letters = given?.letters ?? 'ABCDEFGHIJ';
  const letter = () => letters[random(letters.length)];
  const retype = (index) => {
    const column = program[index].search(/[A-Z]/);
    return edit(firstLine + index, column, column + 1, letter());
  };
  let inserted = 0;

  return {
    client,
    uri,
    opening: (await timed(() => client.open(uri, text))) + (await roundTrip(firstLine + 100, [])),
    openProfile: () => client.open(`${folder}/big.bprofile`, profile.join('\n')),

    design: () => client.ask('bundling/design', `${folder}/big.bprofile`, { line: 0, templates: 12 }),

    changeLine(index = somewhere()) {
      return roundTrip(firstLine + index, [retype(index)]);
    },

    /** With numbers, this changes what every later dependency means, so all that follows is solved anew. */
    insertLine(index = somewhere()) {
      const line = form === 'labels' ? `new${++inserted}: ${letter()}` : `${letter()} 0`;
      program.splice(index, 0, line);
      const header = isJudge ? [edit(1, 0, 99, `${templates} ${program.length}`)] : [];
      return roundTrip(firstLine + index, [edit(firstLine + index, 0, 0, `${line}\n`), ...header]);
    },

    /** The first ten templates stay, so that every type keeps one. */
    changeTemplate() {
      const change = edit((isJudge ? 2 : 0) + 10 + random(templates - 10), 0, 3, letter() + letter() + letter());
      return roundTrip(firstLine + somewhere(), [change], isJudge ? uri : `${folder}/big.bprofile`);
    },

    /** As Replace All sends them: from the last to the first. */
    changeMany(count) {
      const stride = Math.floor(program.length / count);
      return roundTrip(
        firstLine + somewhere(),
        Array.from({ length: count }, (_, at) => retype((count - 1 - at) * stride)),
      );
    },

    async memory() {
      client.server.send('memory');
      return (await once(client.server, 'message'))[0];
    },
  };
}
