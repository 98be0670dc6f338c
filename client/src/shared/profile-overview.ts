import type { ProfilePage, ProfileParams, Refusal } from '../../../server/src/protocol';
import type { Server } from '../connection/server';
import type { Target } from './targets';

/** A profile's page, by default without its table of programs. It waits until they are counted: each request counts some more. */
export async function overviewOf(
  server: Server,
  { document, line }: Target,
  params: Partial<ProfileParams> = {},
): Promise<ProfilePage | Refusal> {
  const noRows = { line, first: 0, count: 0, order: { by: 'name', descending: false } } as const;
  for (;;) {
    const answer = await server.request('bundling/profile', document, { ...noRows, ...params });
    if (!('counting' in answer)) return 'page' in answer ? answer.page : answer;
  }
}
