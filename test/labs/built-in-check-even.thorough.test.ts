import { checkEvery } from "./built-in.js";

checkEvery((index) => index % 2 === 0);
