/**
 * Whether to run the tests that only repeat others in another set-up, such as another host, another example or further random
 * cases. `.ci/run` and `npm test -- --repeats` do.
 */
export const WITH_REPEATS = !!process.env.BUNDLING_REPEATS;

/** The first `count` set-ups, or with repeats all of them. */
export const setUps = (all, count = 1) => (WITH_REPEATS ? all : all.slice(0, count));

/** Of a random test's cases, or of how many of them it expects to be of some kind: a third, or with repeats all. */
export const share = (count) => (WITH_REPEATS ? count : Math.ceil(count / 3));
