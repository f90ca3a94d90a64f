/** The two ends of a lane in a worker, joined by Comlink. */
import { type Endpoint, expose, wrap } from "comlink";
import type { News } from "./board.ts";
import type { Job, Lane } from "./lane.ts";
import type { LaneHandle } from "./pool.ts";

interface RemoteLane {
  run(job: Job): Promise<void>;
  hear(news: News): void;
}

/** Called in the worker. News goes out on the same channel as the answer to `run`, so none can arrive after it. */
export function serveLane(lane: Lane, endpoint: Endpoint): void {
  const remote: RemoteLane = {
    run: (job) => lane.run(job, (news) => endpoint.postMessage({ news })),
    hear: (news) => lane.hear(news),
  };
  expose(remote, endpoint);
}

export interface WorkerLink {
  endpoint: Endpoint;
  /** Rejects when the worker fails to load or crashes, where a Comlink call would hang. */
  failure: Promise<never>;
  terminate(): void;
}

export function remoteLane({ endpoint, failure, terminate }: WorkerLink): LaneHandle {
  const remote = wrap<RemoteLane>(endpoint);
  return {
    run(job, report) {
      endpoint.addEventListener("message", (event) => {
        const { news } = (event as MessageEvent<{ news?: News }>).data;
        if (news) report(news);
      });
      return Promise.race([remote.run(job), failure]);
    },
    hear: (news) => void remote.hear(news),
    close: terminate,
  };
}
