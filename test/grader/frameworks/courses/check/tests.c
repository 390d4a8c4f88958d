#include <check.h>

#include "stack.h"

START_TEST(test_push) {
  Node* top = NULL;
  push(&top, 7);
  ck_assert_int_eq(peek(top), 7);
  clear(&top);
}
END_TEST

START_TEST(test_pop) {
  Node* top = NULL;
  push(&top, 1);
  push(&top, 2);
  ck_assert_int_eq(pop(&top), 2);
  clear(&top);
}
END_TEST

START_TEST(test_sum) {
  Node* top = NULL;
  push(&top, 3);
  push(&top, 4);
  ck_assert_int_eq(sum(top), 7);
  clear(&top);
}
END_TEST

START_TEST(test_peek) {
  Node* top = NULL;
  ck_assert_int_eq(peek(top), -1);
  clear(&top);
}
END_TEST

START_TEST(test_size) {
  Node* top = NULL;
  push(&top, 4321);
  ck_assert_int_eq(size(top), 1);
  clear(&top);
}
END_TEST

/* It never frees the runner. */
int main(void) {
  Suite* suite = suite_create("stack");
  TCase* core = tcase_create("core");
  tcase_add_test(core, test_push);
  tcase_add_test(core, test_pop);
  tcase_add_test(core, test_sum);
  tcase_add_test(core, test_peek);
  tcase_add_test(core, test_size);
  suite_add_tcase(suite, core);
  SRunner* runner = srunner_create(suite);
  srunner_run_all(runner, CK_NORMAL);
  return srunner_ntests_failed(runner) != 0;
}
