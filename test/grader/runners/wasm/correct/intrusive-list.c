#include <stddef.h>
#include <stdio.h>
#include <stdlib.h>

typedef struct Link { struct Link *previous, *next; } Link;
typedef struct { int number; Link link; } Player;
#define PLAYER(at) ((Player*)((char*)(at) - offsetof(Player, link)))

static Link ring = {&ring, &ring};

static void remove_player(Link* link) {
  link->previous->next = link->next, link->next->previous = link->previous;
  printf("%d ", PLAYER(link)->number);
  free(PLAYER(link));
}

static void remove_the_rest(void) {
  while (ring.next != &ring) remove_player(ring.next);
}

int main(void) {
  atexit(remove_the_rest);
  for (int number = 1; number <= 11; number++) {
    Player* player = malloc(sizeof *player);
    *player = (Player){number, {ring.previous, &ring}};
    ring.previous = ring.previous->next = &player->link;
  }
  Link* at = &ring;
  for (int counted = 0; counted < 24;) {
    at = at->next;
    if (at != &ring && ++counted % 3 == 0) at = at->previous, remove_player(at->next);
  }
}
