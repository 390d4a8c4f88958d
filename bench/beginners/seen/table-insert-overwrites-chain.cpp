#include <iostream>
#include <string>
using namespace std;

struct Entry { string word; Entry* next; };

int main() {
    Entry* buckets[3] = {};
    for (string word : {"one", "two", "three"}) {
        Entry* e = new Entry;
        e->word = word;
        e->next = nullptr; // FAULT
        buckets[word.size() % 3] = e; // FAULT
    }
    for (Entry* e : buckets) {
        while (e) {
            Entry* next = e->next;
            delete e;
            e = next;
        }
    }
}
