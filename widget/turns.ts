/** Long work is done by turns, so that the page stays responsive. */

/** How long one turn may hold the page, in milliseconds. */
export const TURN = 25;

/** Lets the page draw and take input, and then passes the value on. */
export const nextTurn = <T = void>(value?: T): Promise<T> => new Promise((resume) => setTimeout(resume, 0, value));

/** Works on each item, in as many turns as that takes. */
export async function byTurns<T>(items: Iterable<T>, work: (item: T) => void): Promise<void> {
  let began = -Infinity;
  for (const item of items) {
    if (performance.now() - began > TURN) {
      await nextTurn();
      began = performance.now();
    }
    work(item);
  }
}
