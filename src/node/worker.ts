import nodeEndpoint from "comlink/dist/umd/node-adapter.js";
import { parentPort } from "node:worker_threads";
import { Lane } from "../solve/run/lane.ts";
import { serveLane } from "../solve/run/remote.ts";

serveLane(new Lane(), nodeEndpoint(parentPort!));
