/** Preloaded into a server, to tell the benchmark its memory in bytes and its processor time. */
const { existsSync, readFileSync } = require('node:fs');

// On Linux, maxRSS starts from the parent's size.
const STATUS = '/proc/self/status';
const peak = () =>
  existsSync(STATUS) ? Number(/VmHWM:\s*(\d+)/.exec(readFileSync(STATUS, 'utf8'))[1]) : process.resourceUsage().maxRSS;

process.on('message', () => process.send({ peak: 1024 * peak(), cpu: process.cpuUsage() }));
process.channel.unref();
