// A ring in an array that doubles.
#ifndef QUEUE_H
#define QUEUE_H

#include <stdexcept>
#include <utility>

namespace course {

template <typename Item>
class Queue {
  Item* items = nullptr;
  int room = 0;
  int start = 0;
  int length = 0;

  Item& at(int index) const {
    if (length == 0) throw std::out_of_range("nothing here");
    return items[(start + index) % room];
  }

  void swap(Queue& other) {
    std::swap(items, other.items);
    std::swap(room, other.room);
    std::swap(start, other.start);
    std::swap(length, other.length);
  }

 public:
  Queue() = default;
  Queue(const Queue& other) {
    for (int i = 0; i < other.length; i++) enqueue(other.at(i));
  }
  Queue(Queue&& other) { swap(other); }
  ~Queue() { delete[] items; }

  Queue& operator=(Queue other) {
    swap(other);
    return *this;
  }

  void enqueue(const Item& item) {
    if (length == room) {
      Item* larger = new Item[2 * room + 2];
      for (int i = 0; i < length; i++) larger[i] = at(i);
      delete[] items;
      items = larger;
      room = 2 * room + 2;
      start = 0;
    }
    length++;
    at(length - 1) = item;
  }

  Item dequeue() {
    Item item = at(0);
    start++;
    length--;
    return item;
  }

  Item front() const { return at(0); }
  Item back() const { return at(length - 1); }
  int size() const { return length; }
  bool empty() const { return length == 0; }
  void clear() { length = 0; }

  bool operator==(const Queue& other) const {
    int same = 0;
    while (same < length && same < other.length && at(same) == other.at(same)) same++;
    return same == length && same == other.length;
  }
};

}  // namespace course

#endif
