#include <cassert>
#include <cstdio>

class Set {
  enum State : char { EMPTY, FULL, DELETED };
  struct Slot {
    int key;
    State state = EMPTY;
  };
  int size = 5, used = 0;
  Slot* slots = new Slot[5];

  Slot& find(int key) const {
    int at = key % size;
    while (slots[at].state != EMPTY && (slots[at].state == DELETED || slots[at].key != key)) at = (at + 1) % size;
    return slots[at];
  }

 public:
  ~Set() { delete[] slots; }
  bool has(int key) const { return find(key).state == FULL; }
  void erase(int key) { if (has(key)) find(key).state = DELETED; }
  void insert(int key) {
    if (2 * ++used > size) {
      Slot *old = slots, *end = slots + size;
      slots = new Slot[size = 2 * size + 1];
      for (Slot* slot = old; slot < end; slot++)
        if (slot->state == FULL) find(slot->key) = *slot;
      delete[] old;
    }
    find(key) = {key, FULL};
  }
};

int main() {
  Set primes;
  for (int n = 2; n < 200; n++) primes.insert(n);
  for (int n = 2; n < 200; n++)
    if (primes.has(n)) {
      std::printf("%d ", n);
      for (int multiple = n * n; multiple < 200; multiple += n) primes.erase(multiple);
    }
  assert(!primes.has(91));
}
