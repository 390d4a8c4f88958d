import { describe } from "vitest";
import { lacks } from "../../support/tools.js";
import { proofUnder } from "./scenarios.js";

describe.skipIf(lacks("g++", "valgrind")).each(["valgrind", "sanitizers"])("under %s", (checker) =>
  proofUnder(checker),
);
