// The worker in which a TypeScript submission runs.
import serveRequests from "../../runners/ts/child/host.js";
import { compileScript } from "./engine.js";

/** The guest's bundle, which the build puts here. */
declare const GUEST: string;

serveRequests(compileScript(`(function (module) {${GUEST}\n})`));
