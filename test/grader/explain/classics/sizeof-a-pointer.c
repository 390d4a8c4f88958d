#include <stdlib.h>
typedef struct { double x, y, z; } Point;
int main(void) {
  Point *point = malloc(sizeof(point));  // cause: sizeof of the wrong thing; the size of a pointer
  point->y = 1;
  free(point);
}
