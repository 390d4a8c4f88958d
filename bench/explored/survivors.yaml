# Planted bugs that no valid call can show, by lab and solution, under the reason. They are model-labelled.
# Each is its line's number and new text. Any other survivor counts as missed.
doubly-linked-list solution:
  the code does the same:
    - "19: list->last = list->first;"
    - "50: item_t item = list->last->item;"
    - "73: item_t item = list->first->item;"
doubly-linked-list other:
  the code does the same:
    - "32: return head->before;"
    - "32: return head->after;"
    - "36: while (head->after != head) (cut(head->after) + 1);"
    - "37: free(head->after);"
    - "64: for (size_t swaps = list_count(left) / 2; swaps > 0; swaps--) {"
queue solution:
  the code does the same:
    - "64: for (const Node* node = first; theirs != nullptr; node = node->next) {"
    - "30: if (first == nullptr) first = node;"
    - "64: for (const Node* node = first; node != theirs; node = node->next) {"
queue other:
  the code does the same:
    - "70: while (same < other.length && same < length && at(same) == other.at(same)) same++;"
    - "62: Item front() const { return at(room); }"
    - "56: Item item = at(room);"
search-tree solution:
  the code does the same:
    - "40: return tree_find(key <= root->key ? root->left : root->right, key);"
    - "54: return 1 + (left >= right ? left : right);"
    - "22: if (root == NULL) return root;"
  only the layout or the speed differs:
    - "27: } else if (root != NULL && root->right != NULL) {"
search-tree other:
  the header leaves it open:
    - "35: "
    - "35: *smallest = 1;"
  the code does the same:
    - "8: while (*link != NULL && (*link)->key != key) link = key <= (*link)->key ? &(*link)->left : &(*link)->right;"
    - "43: if (depth >= *deepest) *deepest = depth;"
  only the layout or the speed differs:
    - "15: *link = calloc(2, sizeof **link);"
hash-table solution:
  the code does the same:
    - "112: for (const Entry* entry = table->buckets[i]; count < max && entry != NULL; entry = entry->next) {"
  only the layout or the speed differs:
    - "21: for (const char* at = key; *at != '\\0'; at++) ;"
    - "21: for (const char* at = key; *at == '\\0'; at++) hash = hash * 33 + (unsigned char)*at;"
    - "21: for (const char* at = key; *at != '\\0'; at++) hash = hash * 33 + (unsigned char)*key;"
    - "20: unsigned hash = 5382;"
    - "22: return bucket_count % bucket_count;"
    - "32: size_t count = 3 * table->bucket_count;"
hash-table other:
  only the layout or the speed differs:
    - "21: for (const char* letter = key; *letter != '\\0'; letter++) ;"
    - "21: for (const char* letter = key; *letter != '\\0'; letter++) at = (at * 7 + (size_t)*key) % table->room;"
    - "27: Table* table = calloc(2, sizeof *table);"
    - "21: for (const char* letter = key; *letter == '\\0'; letter++) at = (at * 7 + (size_t)*letter) % table->room;"
    - "20: size_t at = 1;"
    - "40: if (table->used + 2 >= table->room) {"
  the code does the same:
    - "85: for (size_t i = 0; count < max && i < table->room; i++) {"
heap solution:
  only the layout or the speed differs:
    - "22: heap->capacity = 5;"
    - "23: heap->items = malloc((heap->capacity + 1) * sizeof(int));"
    - "15: if (heap->items[at] < heap->items[child]) return;"
    - "22: heap->capacity = 3;"
    - "39: heap->capacity *= 3;"
  the code does the same:
    - "45: while (heap->items[at] < heap->items[(at - 1) / 2] && at > 0) {"
heap other:
  the header leaves it open:
    - "42: int heap_is_empty(const Heap* heap) { return heap->count > 0 ? 0 : 5; }"
    - "42: int heap_is_empty(const Heap* heap) { return heap->count > 0 ? 0 : 3; }"
  only the layout or the speed differs:
    - "21: heap->items = realloc(heap->items, (heap->count + 1) * sizeof(int));"
growing-array solution:
  the header leaves it open:
    - "38: if (count >= 0) count--;"
    - "38: if (room > 0) count--;"
  only the layout or the speed differs:
    - "32: if (count == room) reserve(3 * room);"
