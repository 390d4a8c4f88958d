struct Node {
  int key;
  Node* next;
};

int main() {
  Node* head = nullptr;
  head->key = 1;  //~ null-pointer InvalidWrite
  return 0;
}
