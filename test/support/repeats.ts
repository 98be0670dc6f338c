/**
 * Whether to run the tests that only repeat others in another set-up, such as another host or another example. `.ci/run` and
 * `npm test -- --repeats` do.
 */
export const WITH_REPEATS = !!process.env.BUNDLING_REPEATS;

/** The first `count` set-ups, or with repeats all of them. */
export const setUps = (all, count = 1) => (WITH_REPEATS ? all : all.slice(0, count));
