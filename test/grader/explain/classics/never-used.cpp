struct Node { int key; Node* next; };
int second(Node* head) {
  Node* at = new Node;  // cause: makes a Node that is never used
  at = head->next;
  return at->key;
}
int main() {
  Node last{0, nullptr}, first{1, &last};
  return second(&first);
}
