#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct pair { char *key; struct pair *next; } pair;
pair *table[4];

void put(const char *key) {
    pair *p = malloc(sizeof(pair));
    p->key = strdup(key);
    p->next = table[key[0] % 4];
    table[key[0] % 4] = p;
}

void unload(void) {
    for (int i = 0; i < 4; i++) {
        while (table[i] != NULL) {
            pair *p = table[i];
            table[i] = p->next; // FAULT
            free(p); // FAULT
        }
    }
}

int main(void) {
    put("cat");
    put("dog");
    unload();
}
