#include "linked_list.h"

void delete_last_element(Node*& head)
{
    if (head == NULL)
        return;
    Node dummy(0, head);
    Node* before = &dummy;
    while (before->next->next != NULL)
    {
        before = before->next;
    }
    delete before->next;
    before->next = NULL;
    head = dummy.next;
}

void remove(Node*& head, int oldKey)
{
    Node* dummy = new Node(0, head);
    Node* before = dummy;
    while (before->next != NULL)
    {
        Node* current = before->next;
        if (current->key == oldKey)
        {
            before->next = current->next;
            delete current;
            break;
        }
        before = current;
    }
    head = dummy->next;
    delete dummy;
}

void insert_after(Node* head, int oldKey, int newKey)
{
    Node* current = head;
    bool done = false;
    while (current != NULL && !done)
    {
        if (current->key == oldKey)
        {
            Node* added = new Node(newKey, NULL);
            added->next = current->next;
            current->next = added;
            done = true;
        }
        current = current->next;
    }
}

Node* interleave(Node* list1, Node* list2)
{
    Node dummy(0, NULL);
    Node* last = &dummy;
    while (list1 != NULL && list2 != NULL)
    {
        last->next = new Node(list1->key, NULL);
        last = last->next;
        last->next = new Node(list2->key, NULL);
        last = last->next;
        list1 = list1->next;
        list2 = list2->next;
    }
    Node* rest = list1 != NULL ? list1 : list2;
    while (rest != NULL)
    {
        last->next = new Node(rest->key, NULL);
        last = last->next;
        rest = rest->next;
    }
    return dummy.next;
}
