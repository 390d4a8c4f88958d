struct Node {
  int key;
  Node* next;
};

int main() {
  Node* node = new Node;
  volatile int key = node->next->key;  //~ uninitialised UninitValue: a heap allocation
  return 0;
}
