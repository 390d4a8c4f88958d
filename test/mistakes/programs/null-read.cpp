struct Node {
  int key;
  Node* next;
};

int main() {
  Node last{1, nullptr};
  volatile int key = last.next->key;  //~ null-pointer InvalidRead
  return 0;
}
