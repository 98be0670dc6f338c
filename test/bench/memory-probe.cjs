/** Preloaded into a server or a command, to tell the benchmark its memory in bytes and its processor time. */
const { existsSync, readFileSync, writeFileSync } = require('node:fs');

// On Linux, maxRSS starts from the parent's size.
const STATUS = '/proc/self/status';
const peak = () =>
  existsSync(STATUS) ? Number(/VmHWM:\s*(\d+)/.exec(readFileSync(STATUS, 'utf8'))[1]) : process.resourceUsage().maxRSS;

if (process.env.PEAK_FILE) process.on('exit', () => writeFileSync(process.env.PEAK_FILE, String(1024 * peak())));
process.on('message', () => process.send({ peak: 1024 * peak(), cpu: process.cpuUsage() }));
process.channel?.unref();
