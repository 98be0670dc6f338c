const pause = (time) => new Promise((resolve) => setTimeout(resolve, time));

export const PATIENCE_MS = 45_000;

/** Repeats a check until it stops throwing, and returns its value. In the end it throws the last failure. */
export async function until(check) {
  for (const start = Date.now(); ; await pause(50)) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() - start > PATIENCE_MS) throw error;
    }
  }
}
