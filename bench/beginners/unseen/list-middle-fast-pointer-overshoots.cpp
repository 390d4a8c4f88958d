#include <iostream>
using namespace std;

struct ListNode { int val; ListNode* next; };

ListNode* middle(ListNode* head) {
    ListNode* slow = head;
    ListNode* fast = head;
    while (fast->next != nullptr) { // FAULT
        slow = slow->next;
        fast = fast->next->next;
    }
    return slow;
}

int main() {
    ListNode d{4, nullptr}, c{3, &d}, b{2, &c}, a{1, &b};
    cout << middle(&a)->val << endl;
}
