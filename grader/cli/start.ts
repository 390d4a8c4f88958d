#!/usr/bin/env node
// dist/grade.js. Node compiles this file afresh at every start, so it holds only the loader.
// The check comes first, since the loader itself fails on an old Node.
import "./check-node.js";
import { requireBundle } from "../support/bytecode.js";

requireBundle(process.getBuiltinModule("node:path").join(import.meta.dirname, "code/grade.cjs"));
