struct Node {
  int key;
  Node* next;
};

Node* made(int key) { return new Node{key, nullptr}; }

int count(Node*& head, int limit) {
  int n = 0;
  for (Node* node = head; node && n < limit; node = node->next) {
    if (node->key == 1 || node->key == 7) continue;
    if (!node->next)
      break;
    else n++;
  }
  do n++;
  while (n < 2);
  while (n-- > 1);
  return n;
}

int main() {
  Node* head = made(1);
  head->next = made(2);
  count(head, 5);
  delete head->next;
  delete head;
}
