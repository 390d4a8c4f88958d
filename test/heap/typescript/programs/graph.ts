// Prints: a 0, b 1, c 3
import * as h from "heapgrade/heap";

enum Colour {
  White,
  Black,
}

class Vertex extends h.Struct {
  declare name: h.Pointer<number>;
  declare colour: Colour;
  declare distance: number;
  declare edges: Edge | null;
  static {
    h.fields(Vertex, { name: h.array(h.char, 8), colour: h.int, distance: h.double, edges: h.ptr(() => Edge) });
  }

  constructor() {
    super();
    this.colour = Colour.White;
    this.distance = Infinity;
    this.edges = null;
  }

  destructor() {
    h.del(this.edges);
  }
}

class Edge extends h.Struct {
  static {
    h.fields(Edge, { to: h.ptr(Vertex), weight: h.int, next: h.ptr(Edge) });
  }

  constructor(
    readonly to: Vertex,
    readonly weight: number,
    readonly next: Edge | null,
  ) {
    super();
  }

  destructor() {
    h.del(this.next);
  }
}

class Graph extends h.Struct {
  declare vertices: h.Pointer<Vertex>;
  declare weights: h.Pointer<h.Pointer<number>>;
  static {
    h.fields(Graph, { vertices: h.arrayPtr(Vertex), weights: h.array(h.array(h.int, 3), 3) });
  }
}

const graph = h.local(Graph);
graph.vertices = h.newArray(Vertex, 3);
h.memset(graph.weights, 0, h.sizeOf(h.int) * 9);
[graph.weights[0][1], graph.weights[1][2], graph.weights[0][2]] = [1, 2, 9];
const all = [0, 1, 2].map((i) => graph.vertices[i]);
for (const [i, from] of all.entries()) {
  h.writeString(from.name, "abc"[i]);
  for (const [j, to] of all.entries()) {
    if (graph.weights[i][j] > 0) from.edges = new Edge(to, graph.weights[i][j], from.edges);
  }
}

all[0].distance = 0;
for (const _ of all) {
  const [nearest] = all.filter(({ colour }) => colour === Colour.White).sort((a, b) => a.distance - b.distance);
  nearest.colour = Colour.Black;
  for (let edge = nearest.edges; edge; edge = edge.next) {
    edge.to.distance = Math.min(edge.to.distance, nearest.distance + edge.weight);
  }
}
console.log(all.map(({ name, distance }) => `${h.readString(name)} ${distance}`).join(", "));
h.delArray(graph.vertices);
