import assert from 'node:assert/strict';
import { test } from 'node:test';
import { describeImported } from '../../server/src/text/changes';

test("an import says when the profile that was there differs from Itanium's in more than comments", () => {
  const differs = (existing) => describeImported('a', 'p', existing, 'MII 0\nMMI 1\n').includes('differs');
  assert.deepEqual([undefined, 'MII 0  # mine\n\nMMI 1', 'MII 0\n'].map(differs), [false, false, true]);
});
