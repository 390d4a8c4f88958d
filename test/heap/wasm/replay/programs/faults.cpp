// One fault for each argument. A comment of the form "NAME: ..." marks the line that the report must give.
#include <cstdlib>
#include <stdexcept>
#include <string>
#include <vector>

struct Node {
  int key;
  Node* next;
};

Node* chain(int length) {
  Node* head = nullptr;
  for (int key = length; key > 0; key--) head = new Node{key, head};
  return head;
}

void destroy(Node* head) {
  while (head) {
    Node* next = head->next;
    delete head;
    head = next;
  }
}

void unlink(Node*& head) {
  Node* first = head;
  head = first->next;  // unlinked: here
  first->key = 0;
}

void nullFirst(Node*& head) {
  Node* first = head;
  head = first->next;
  first = nullptr;  // nulled: here
  delete first;
}

Node* detach(Node*& head) {
  Node* first = head;
  head = first->next;
  first->next = nullptr;
  return first;
}

int pop(Node*& head) {
  Node* first = detach(head);
  return first->key;  // handed-back: here
}

struct Stack {
  Node* top = chain(2);
  ~Stack() {
    top->key = 0;
  }  // destructor: here
};

void thrower() {
  int* numbers = new int[3];
  if (numbers) throw std::runtime_error("stop");  // thrown: here
  delete[] numbers;
}

void scoped() {
  for (int i = 0; i < 2; i++) {
    Node* helper = new Node{i, nullptr};
    helper->key++;  // scoped: here
  }
  int unrelated = 0;
  unrelated++;
}

struct Base {
  ~Base() {}
};

struct Derived : Base {
  int* owned = new int(1);
};

int length(Node* head) {
  int count = 0;
  for (Node* node = head; node; node = node->next) count++;
  return count;
}

int main(int, char** arguments) {
  std::string fault = arguments[1];
  Node* head = chain(3);
  if (fault == "unlinked") unlink(head);
  if (fault == "nulled") nullFirst(head);
  if (fault == "handed-back") pop(head);
  if (fault == "destructor") Stack stack;
  if (fault == "scoped") scoped();
  if (fault == "thrown") {
    try {
      thrower();
    } catch (const std::exception&) {
    }
  }
  if (fault == "holder") {
    delete head;  // holder: here
    head = nullptr;
  }
  if (fault == "cleared") {
    std::vector<Node*> nodes{chain(1)};
    nodes.clear();  // cleared: here
    head->key = 0;
  }
  if (fault == "untyped") {
    void* payload = malloc(3 * sizeof(double));
    payload = nullptr;  // untyped: here
  }
  if (fault == "late") {
    for (int i = 0; i < 3000; i++) destroy(chain(1));
    head->next = nullptr;  // late: here
  }
  if (fault == "as-base") {
    Base* base = new Derived;
    delete base;
  }
  if (fault == "null") head->key = head->next->next->next->next->key;
  if (fault == "freed") {
    delete head;
    head = head->next;
  }
  if (fault == "unset") {
    head->next->next->next = new Node;
    length(head);
  }
  if (fault == "overrun") {
    int* numbers = static_cast<int*>(malloc(4 * sizeof(int)));
    numbers[4] = 1;
    free(numbers);
  }
  if (fault == "local-overrun") {
    int numbers[4];
    for (int i = 0; i <= 4; i++) numbers[i] = i;
  }
  if (fault == "too-small") {
    Node* node = static_cast<Node*>(malloc(sizeof(Node*)));
    node->next = nullptr;
    free(node);
  }
  if (fault == "twice") delete head, delete head, head = nullptr;
  if (fault == "cycle") {
    head->next->next->next = head->next;
    length(head);
  }
  destroy(head);
}
