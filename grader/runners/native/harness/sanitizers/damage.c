/* AddressSanitizer keeps its records between the blocks and inside freed ones, and yet lets a bad write through. It
 * would then abort, or find fault with a good free. So the words that such a write replaces are saved, and are swapped
 * back in for as long as the sanitizer is at work. */
#include <stdbool.h>
#include <sys/mman.h>

#include "../checker.h"
#include "../platform.h"
#include "damage.h"

void __asan_get_shadow_mapping(size_t* scale, size_t* offset);

enum { MOST_WORDS = 1024, BETWEEN_BLOCKS = 0xFA, FREED = 0xFD };

/* In memory that the leak check does not search. */
static struct {
  uintptr_t *address, other_value;
}* words;
static int word_count, depth;

static bool is_sanitizers(const uintptr_t* word) {
  size_t scale, offset;
  __asan_get_shadow_mapping(&scale, &offset);
  uint8_t shadow = *(uint8_t*)(((uintptr_t)word >> scale) + offset);
  return shadow == BETWEEN_BLOCKS || shadow == FREED;
}

/* A word that has become part of a live block is the program's again, and is dropped. */
static void swap_words(void) {
  for (int i = word_count - 1; i >= 0; i--) {
    if (is_sanitizers(words[i].address)) {
      uintptr_t value = *words[i].address;
      *words[i].address = words[i].other_value;
      words[i].other_value = value;
    } else {
      words[i] = words[--word_count];
    }
  }
}

void enter_allocator(void) {
  if (__atomic_fetch_add(&depth, 1, __ATOMIC_RELAXED) == 0) swap_words();
}

void leave_allocator(void) {
  if (__atomic_sub_fetch(&depth, 1, __ATOMIC_RELAXED) == 0) swap_words();
}

void expect_damage(uintptr_t address, size_t size) {
  if (!words) words = map_memory(MOST_WORDS * sizeof *words, MAP_PRIVATE);
  uintptr_t* word = (uintptr_t*)(address & ~(sizeof *word - 1));
  for (int looked = 0; (uintptr_t)word < address + size && looked < MOST_WORDS && word_count < MOST_WORDS; word++, looked++) {
    int at = 0;
    while (at < word_count && words[at].address != word) at++;
    if (at < word_count || !is_sanitizers(word)) continue;
    words[word_count].address = word;
    words[word_count++].other_value = *word;
  }
}
