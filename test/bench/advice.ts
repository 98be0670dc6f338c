/** Advice against one solve, both in this process. */
import { finish } from '../../server/src/base/sliced';
import { advise } from '../../server/src/core/advice/advice';
import { Workload } from '../../server/src/core/model/workload';
import { Packing } from '../../server/src/core/packing/packing';
import { example } from '../support/cli';
import { instructionLines, profileOf, programOf, randomFrom, templateLines } from '../support/generate';
import { density, median, ms, ratio, table, TEMPLATE_COUNTS, timed } from './measure';

async function measure(profileText, instructions) {
  const [profile, program] = [profileOf(profileText), programOf(instructions.join('\n'))];
  const [advices, solves] = [[], []];
  for (let round = 0; round < 3; round++) {
    advices.push(await timed(() => finish(advise(profile, new Workload([program])))));
    for (let count = 0; count < 10; count++) solves.push(await timed(() => new Packing(profile, program)));
  }
  return [median(advices), median(solves)];
}

export async function benchAdvice() {
  const { row, bounded } = table(
    'Advice',
    'profile',
    'instructions',
    'dependencies',
    'advice',
    'one solve',
    '÷ one solve',
  );
  for (const dense of [false, true]) {
    const [advice, solve] = await measure(
      example('itanium.bprofile'),
      instructionLines(5000, randomFrom(3), { dense, types: 'MMMAAAAIIFFBL' }),
    );
    row('Itanium', '5,000', density(dense), bounded(advice, 250, ms), ms(solve), ratio(advice / solve));
  }
  for (const templates of TEMPLATE_COUNTS) {
    for (const dense of [false, true]) {
      const random = randomFrom(3);
      const [advice, solve] = await measure(
        templateLines(templates, random).join('\n'),
        instructionLines(100_000, random, { dense }),
      );
      row(
        `${templates} templates`,
        '100,000',
        density(dense),
        ms(advice),
        ms(solve),
        bounded(advice / solve, templates === 1500 ? 300 : Infinity),
      );
    }
  }
}
