import { delArray, int, newArray } from "heapgrade/heap";

let data = newArray(int, 4);
for (let i = 0; i < 4; i++) data[i] = i * 10;
const third = data.plus(2);
const bigger = newArray(int, 8);
for (let i = 0; i < 4; i++) bigger[i] = data[i];
delArray(data);
data = bigger;
console.log(third.value);
delArray(data);
