/** The tests' end of driver-extension.cjs. */
import { EventEmitter, once } from 'node:events';
import { copyFileSync, mkdirSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { ROOT, run } from '../../scripts/lib/run.mjs';
import { PATIENCE_MS } from './until.mjs';

/** Packages the extension in a folder, and returns the path of the package. */
export function packageFolder(cwd) {
  const packagePath = `${cwd}.vsix`;
  writeFileSync(join(cwd, '.vscodeignore'), '');
  const flags = ['--no-dependencies', '--allow-missing-repository', '--skip-license', '--out', packagePath];
  run(process.execPath, [join(ROOT, 'node_modules', '@vscode', 'vsce', 'vsce'), 'package', ...flags], {
    cwd,
    stdio: 'pipe',
  });
  return packagePath;
}

export async function startDriver(folder) {
  const events = new EventEmitter();
  const next = async (name) => (await once(events, name, { signal: AbortSignal.timeout(PATIENCE_MS) }))[0];
  let [socket, count] = [undefined, 0];
  const server = createServer({ noDelay: true }, (fresh) => {
    socket = fresh.on('error', () => undefined).unref();
    createInterface(fresh).on('line', (line) => events.emit(String(JSON.parse(line).id), JSON.parse(line)));
    events.emit('connected');
  });
  await once(server.listen(0, '127.0.0.1').unref(), 'listening');

  mkdirSync(folder);
  copyFileSync(join(ROOT, 'test', 'editor', 'driver-extension.cjs'), join(folder, 'main.cjs'));
  const manifest = { name: 'driver', publisher: 'test', version: '0.0.0', engines: { vscode: '^1.91.0' } };
  const start = { main: './main.cjs', activationEvents: ['onStartupFinished'], port: server.address().port };
  writeFileSync(join(folder, 'package.json'), JSON.stringify({ ...manifest, ...start }));

  return {
    vsix: packageFolder(folder),
    /** Resolves when the next window has started its extensions. */
    connected: () => next('connected'),
    /** `work` is sent as text, so it may use nothing but `vscode` and its arguments. */
    async api(work, ...args) {
      socket.write(`${JSON.stringify({ id: ++count, source: String(work), args })}\n`);
      const { value, error } = await next(String(count)).catch(() => ({ error: `No answer to ${work}` }));
      if (error) throw new Error(error);
      return value;
    },
  };
}
