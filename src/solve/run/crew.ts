/** How the first lane hands out pieces of work to the others. Requests and answers are plain data. */
import type { Steps } from "../task.ts";

export type Letter = { from: number; to: number } & (
  | { type: "ready"; service: string }
  | { type: "request"; service: string; body: unknown }
  | { type: "answer"; service: string; body: unknown }
  | { type: "left" }
);

/** The lane that hands out work. */
export const FOREMAN = 0;

export class Crew {
  /** Set by a task that can do nothing until a letter comes. Its lane clears it. */
  waiting = false;
  /** By service: the lanes with nothing to do, and the letters yet to be read. */
  private readonly desks = new Map<string, { idle: number[]; letters: { from: number; body: unknown }[] }>();
  private readonly gone = new Set<number>();

  constructor(
    private readonly lane = FOREMAN,
    private readonly send: (letter: Letter) => void = () => {},
  ) {}

  private desk(service: string) {
    if (!this.desks.has(service)) this.desks.set(service, { idle: [], letters: [] });
    return this.desks.get(service)!;
  }

  hear(letter: Letter): void {
    if (letter.type === "left") this.gone.add(letter.from);
    else if (letter.type === "ready") this.desk(letter.service).idle.push(letter.from);
    else this.desk(letter.service).letters.push(letter);
  }

  /** A task for any lane but the first. It answers requests, at no cost while there are none, until the first ends. */
  *serve<Request, Answer>(service: string, work: (request: Request) => Steps<Answer>): Steps {
    const address = { from: this.lane, to: FOREMAN, service };
    this.send({ ...address, type: "ready" });
    while (!this.gone.has(FOREMAN)) {
      const letter = this.desk(service).letters.shift();
      if (letter) this.send({ ...address, type: "answer", body: yield* work(letter.body as Request) });
      else this.waiting = true;
      yield;
    }
  }

  /**
   * For the first lane: answers all the requests, with the help of the lanes that serve, or alone if none does.
   * `onAnswer` hears each as it comes. A service takes one such call at a time, which must be let finish.
   */
  *share<Request, Answer>(
    service: string,
    requests: readonly Request[],
    work: (request: Request) => Steps<Answer>,
    onAnswer?: (answer: Answer, position: number) => void,
  ): Steps<Answer[]> {
    const { idle, letters } = this.desk(service);
    const answers: Answer[] = [];
    const queue = [...requests.keys()];
    const away = new Map<number, number>();
    const take = (answer: Answer, position: number): void => {
      answers[position] = answer;
      onAnswer?.(answer, position);
    };
    /** Reads the answers, and gives each idle lane a request, but for `kept`. */
    const attend = (kept: number): void => {
      for (const { from, body } of letters.splice(0)) {
        take(body as Answer, away.get(from)!);
        away.delete(from);
        idle.push(from);
      }
      for (const [lane, position] of away) if (this.gone.has(lane) && away.delete(lane)) queue.unshift(position);
      while (idle.length > 0 && queue.length > kept) {
        const lane = idle.shift()!;
        if (this.gone.has(lane)) continue;
        const position = queue.shift()!;
        away.set(lane, position);
        this.send({ from: this.lane, to: lane, service, type: "request", body: requests[position] });
      }
    };
    for (attend(1); queue.length + away.size > 0; attend(1)) {
      const position = queue.shift();
      if (position === undefined) {
        this.waiting = true;
        yield;
        continue;
      }
      const steps: Steps<Answer | undefined> = work(requests[position]);
      try {
        let step = steps.next();
        for (; !step.done; step = steps.next()) {
          yield;
          attend(0);
        }
        take(step.value as Answer, position);
      } finally {
        steps.return(undefined);
      }
    }
    return answers;
  }
}
