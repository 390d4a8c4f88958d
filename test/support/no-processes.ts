// Keeps the unit tests quick: one that starts a process belongs at another level.
import { ChildProcess } from "node:child_process";

ChildProcess.prototype.spawn = ({ file }) => {
  throw new Error(`A unit test may start no process, and this one started ${file}.`);
};
