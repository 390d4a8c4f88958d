#ifndef QUEUE_H
#define QUEUE_H

#include <cstddef>
#include <stdexcept>

namespace course {

template <typename T>
class Queue {
 public:
  using size_type = std::size_t;

  Queue() : first(nullptr), last(nullptr), count(0) {}
  Queue(const Queue& other) : Queue() { append(other); }
  Queue(Queue&& other) noexcept : first(other.first), last(other.last), count(other.count) {
    other.first = nullptr;
  }
  ~Queue() { clear(); }

  Queue& operator=(const Queue& other) {
    if (this == &other) return *this;
    clear();
    append(other);
    return *this;
  }

  void enqueue(const T& item) {
    Node* node = new Node{item, nullptr};
    if (last == nullptr) first = node;
    else last->next = node;
    last = node;
    count++;
  }

  // These three throw std::out_of_range if the queue is empty.
  T dequeue() {
    T item = front();
    Node* node = first;
    first = node->next;
    if (first == nullptr) last = nullptr;
    delete node;
    count--;
    return item;
  }
  const T& front() const {
    if (empty()) throw std::out_of_range("the queue is empty");
    return first->item;
  }
  const T& back() const {
    if (empty()) throw std::out_of_range("the queue is empty");
    return last->item;
  }

  size_type size() const { return count; }
  bool empty() const { return first == nullptr; }
  void clear() {
    while (!empty()) dequeue();
  }

  bool operator==(const Queue& other) const {
    if (count != other.count) return false;
    const Node* theirs = other.first;
    for (const Node* node = first; node != nullptr; node = node->next) {
      if (node->item != theirs->item) return false;
      theirs = theirs->next;
    }
    return true;
  }

 private:
  struct Node {
    T item;
    Node* next;
  };

  void append(const Queue& other) {
    for (const Node* node = other.first; node != nullptr; node = node->next) enqueue(node->item);
  }

  Node* first;
  Node* last;
  size_type count;
};

}  // namespace course

#endif
