#include <string>
#include <vector>

template <typename Key, typename Value>
class Table {
  struct Entry {
    Key key;
    Value value;
    Entry* next;
  };
  std::vector<Entry*> buckets;
  int size = 0;

 public:
  explicit Table(int count) : buckets(count) {}

  ~Table() {
    for (Entry* entry : buckets) {
      while (entry) {
        Entry* next = entry->next;
        delete entry;
        entry = next;
      }
    }
  }

  void put(const Key& key, Value value) {
    Entry*& first = buckets[key[0] % buckets.size()];
    first = new Entry{key, value, first};
    size++;
  }

  void erase(const Key& key) {
    Entry** link = &buckets[key[0] % buckets.size()];
    while ((*link)->key != key) link = &(*link)->next;
    *link = (*link)->next;  // loses the entry
    size--;
  }
};

int main() {
  Table<std::string, int> ages(4);
  ages.put("ant", 1);
  ages.put("eel", 7);
  ages.put("cat", 12);
  ages.put("ibis", 3);
  ages.erase("eel");
}
