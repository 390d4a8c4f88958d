/* Runs the lines of stage 1, on four different structs. */
#include "driver.h"
#include "nodes.h"

/* `_Alignas(8)` gives these the same sizes where a pointer has only 4 bytes. */
typedef struct Single {
  int key;
  _Alignas(8) struct Single* next;
} Single;

typedef struct NextFirst {
  _Alignas(8) struct NextFirst* next;
  int key;
} NextFirst;

typedef struct Double {
  int key;
  _Alignas(8) struct Double* next;
  double weight;
  _Alignas(8) struct Double* prev;
} Double;

typedef struct PrevFirst {
  _Alignas(8) struct PrevFirst* prev;
  int key;
  _Alignas(8) struct PrevFirst* next;
} PrevFirst;

typedef struct {
  const char* name;
  size_t size, key_at;
  Links links;
} Shape;

static const Shape shapes[] = {
    {"Single", sizeof(Single), offsetof(Single, key), {NO_PREV, offsetof(Single, next)}},
    {"NextFirst", sizeof(NextFirst), offsetof(NextFirst, key), {NO_PREV, offsetof(NextFirst, next)}},
    {"Double", sizeof(Double), offsetof(Double, key), {offsetof(Double, prev), offsetof(Double, next)}},
    {"PrevFirst", sizeof(PrevFirst), offsetof(PrevFirst, key), {offsetof(PrevFirst, prev), offsetof(PrevFirst, next)}},
};

static void* get_link(const void* node, ptrdiff_t offset) { return *(void* const*)((const char*)node + offset); }

static void set_link(void* node, ptrdiff_t offset, void* target) { *(void**)((char*)node + offset) = target; }

static int index_in(const Chain* chain, const void* node) {
  for (int i = 0; i < chain->length; i++) {
    if (chain->nodes[i] == node) return i;
  }
  return -1;
}

/* Returns NULL for an index out of range. */
static void* member(const Chain* chain, int index) {
  return index >= 0 && index < chain->length ? chain->nodes[index] : NULL;
}

void link_chain(const Chain* chain, Links links) {
  for (int i = 0; i < chain->length; i++) {
    set_link(chain->nodes[i], links.next_at, member(chain, i + 1));
    if (links.prev_at != NO_PREV) set_link(chain->nodes[i], links.prev_at, member(chain, i - 1));
  }
}

void read_chain(Chain* chain, void* first, void** end, Links links) {
  chain->length = 0;
  for (void* node = first; node != NULL; node = get_link(node, links.next_at)) {
    if (chain->length == MAX_KEYS || index_in(chain, node) >= 0) {
      complain("the chain never ends: following next comes back to an earlier node");
      return;
    }
    chain->nodes[chain->length++] = node;
  }
  for (int i = 0; i < chain->length && links.prev_at != NO_PREV; i++) {
    if (get_link(chain->nodes[i], links.prev_at) == member(chain, i - 1)) continue;
    if (i == 0) complain("the first node's prev is not null");
    else complain("a prev link is wrong: the node at index %d does not point back to the one before it", i);
  }
  if (end == NULL || *end == member(chain, chain->length - 1)) return;
  complain(chain->length == 0 ? "the chain is empty, but end is not null" : "end does not point to the last node");
}

static int* key_in(void* node, const Shape* shape) { return (int*)((char*)node + shape->key_at); }

static void* make_node(const Shape* shape, int key) {
  void* node = malloc(shape->size);
  *key_in(node, shape) = key;
  return node;
}

/* Takes null, or the key of a node in the chain. */
static void* take_node(Line* line, const Chain* chain, const Shape* shape) {
  if (take(line, "null")) return NULL;
  int key = take_int(line);
  for (int i = 0; i < chain->length; i++) {
    if (*key_in(chain->nodes[i], shape) == key) return chain->nodes[i];
  }
  bad_line(line);
  return NULL;
}

/* With no begin pointer, the chain starts at a node that is no other's next. */
static void* find_first(const Chain* all, const void* unlinked, Links links) {
  for (int i = 0; i < all->length; i++) {
    bool is_first = all->nodes[i] != unlinked;
    for (int j = 0; j < all->length && is_first; j++) {
      is_first = all->nodes[j] == unlinked || get_link(all->nodes[j], links.next_at) != all->nodes[i];
    }
    if (is_first) return all->nodes[i];
  }
  return member(all, member(all, 0) == unlinked ? 1 : 0);
}

static void print_chain(const Chain* all, const Keys* keys, void* first, void** end, const Shape* shape) {
  Chain chain;
  read_chain(&chain, first, end, shape->links);
  Keys found = {.length = chain.length};
  for (int i = 0; i < chain.length; i++) {
    int index = index_in(all, chain.nodes[i]);
    if (index < 0) complain("a link points to something that is not a node");
    else if (*key_in(chain.nodes[i], shape) != keys->values[index]) complain("a node's key was overwritten");
    else found.values[i] = keys->values[index];
  }
  print_keys(&found);
  putchar('\n');
}

static void run_on_chain(Line* line, const char* name, const Shape* shape) {
  const ptrdiff_t prev_at = shape->links.prev_at, next_at = shape->links.next_at;
  void *first, *last, *unlinked = NULL;
  void** begin = take(line, "begin") ? &first : NULL;
  void** end = take(line, "end") ? &last : NULL;
  Keys keys;
  keys.length = take_ints(line, keys.values, MAX_KEYS - 1);
  Chain all = {.length = keys.length};
  for (int i = 0; i < all.length; i++) all.nodes[i] = make_node(shape, keys.values[i]);
  link_chain(&all, shape->links);
  first = member(&all, 0);
  last = member(&all, all.length - 1);

  if (strcmp(name, "node_link") == 0) {
    void* after = take_node(line, &all, shape);
    int key = keys.values[keys.length++] = take_int(line);
    void* node = all.nodes[all.length++] = make_node(shape, key);
    UNDER_TEST(line, node_link(begin, end, prev_at, next_at, after, node));
  } else if (strcmp(name, "node_unlink") == 0) {
    unlinked = take_node(line, &all, shape);
    UNDER_TEST(line, node_unlink(begin, end, prev_at, next_at, unlinked));
  } else if (strcmp(name, "node_reverse") == 0) {
    UNDER_TEST(line, node_reverse(begin, end, prev_at, next_at));
  } else {
    if (strcmp(name, "node_predecessor") != 0) bad_line(line);
    void *node = take_node(line, &all, shape), *before;
    UNDER_TEST(line, before = node_predecessor(begin != NULL ? first : NULL, prev_at, next_at, node));
    int index = index_in(&all, before);
    if (before == NULL) printf("returns null, leaves ");
    else if (index >= 0) printf("returns %d, leaves ", keys.values[index]);
    else complain("the result is not the address of any node");
  }

  print_chain(&all, &keys, begin != NULL ? first : find_first(&all, unlinked, shape->links), end, shape);
  if (unlinked != NULL && (get_link(unlinked, next_at) || (prev_at != NO_PREV && get_link(unlinked, prev_at)))) {
    complain("the unlinked node's own links must be set to null");
  }
  for (int i = 0; i < all.length; i++) free(all.nodes[i]);
}

static void run_new(Line* line, const Shape* shape) {
  const Allocator* allocator = take(line, "pool") ? &pool_allocator : &heap_allocator;
  fail_allocation(take(line, "failing") ? 1 : 0);
  size_t extra_size = take_int(line);
  char* node;
  UNDER_TEST(line, node = node_new(allocator, shape->size, extra_size));
  size_t zeros = 0;
  while (node != NULL && zeros < shape->size + extra_size && node[zeros] == 0) zeros++;
  if (node == NULL) puts("returns null");
  else printf("returns %zu bytes of zeros\n", zeros);
  allocator->release(node);
}

static void run_extra(Line* line, const Shape* shape) {
  char *node = calloc(1, shape->size + 8), *extra;
  UNDER_TEST(line, extra = node_extra(node, shape->size));
  if (extra == NULL) puts("returns null");
  else printf("returns node + %td bytes\n", extra - node);
  free(node);
}

void run_node_line(Line* line, const char* name) {
  const Shape* shape = shapes;
  while (!take(line, shape->name)) {
    if (++shape == shapes + sizeof shapes / sizeof shapes[0]) bad_line(line);
  }
  if (strcmp(name, "node_new") == 0) run_new(line, shape);
  else if (strcmp(name, "node_extra") == 0) run_extra(line, shape);
  else run_on_chain(line, name, shape);
}
