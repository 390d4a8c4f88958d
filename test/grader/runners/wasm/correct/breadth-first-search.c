#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { VERTICES = 12 };
typedef struct Edge { int to; struct Edge* next; } Edge;
static Edge* edges[VERTICES];

static void connect(int from, int to) {
  Edge* edge = malloc(sizeof(Edge));
  edge->to = to, edge->next = edges[from], edges[from] = edge;
}

int main(void) {
  for (int v = 0; v < VERTICES; v++) connect(v, (v * 5 + 1) % VERTICES), connect(v, (v * 2) % VERTICES);
  int queue[VERTICES], distance[VERTICES], head = 0, tail = 0;
  memset(distance, -1, sizeof distance);
  distance[queue[tail++] = 0] = 0;
  while (head < tail)
    for (Edge* edge = edges[queue[head++]]; edge; edge = edge->next)
      if (distance[edge->to] < 0) distance[queue[tail++] = edge->to] = distance[queue[head - 1]] + 1;
  for (int v = 0; v < VERTICES; v++) {
    printf("%d: %d\n", v, distance[v]);
    for (Edge* next; edges[v]; edges[v] = next) next = edges[v]->next, free(edges[v]);
  }
}
