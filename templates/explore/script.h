/* Reads the driver's script from standard input, a call to a line, and prints what each call gives. */
#ifndef EXPLORED_SCRIPT_H
#define EXPLORED_SCRIPT_H

#include <stddef.h>

/* Finishes the last line's output, then reads the next line and prints it. Returns 0 at the end of the script. */
int script_next_line(void);
/* Does the line look like this? In the pattern, %o stands for an object's name and %v for any other argument. */
int script_is(const char* pattern);
/* The letters that %o stands for from now on. */
void script_name_objects(const char* letters);
/* Ends the program: the script is at fault, not the student. */
void script_reject_line(void);

/* Each of these takes the next argument of the line, or the next item of a list. */
int script_take_object(void); /* 0 for the first of the letters, and so on. */
int script_take_number(void);
int script_take_truth(void);
double script_take_real(void);
char script_take_char(void);
const char* script_take_text(void); /* It lasts until the next text is taken. */
char* script_copy_text(void);       /* The same, in a block of its own from malloc. */
char* script_keep_text(void);       /* The same, in a block that is freed when the script ends. */
void script_take_opening(void);
int script_take_closing(void); /* Takes the ] and returns 1 if the list ends here. */
int script_count_items(void);  /* The length of the list that comes next. */

/* These stand around each call to the student's code. What a call prints is compared only after the second. */
void script_begin_call(void);
void script_begin_printing_call(void);
void script_end_call(void);

/* These print what a call gave. Between the opening and the closing of a list, commas are added. */
void script_say(const char* words);
void script_show_word(const char* word);
void script_show_number(long long number);
void script_show_size(size_t size);
void script_show_truth(int truth);
void script_show_real(double real);
void script_show_char(char character);
void script_show_text(const char* text);
void script_show_opening(char bracket);
void script_show_closing(char bracket);
void script_show_closing_sorted(void); /* For a list whose items may come in any order. */
/* Prints a line about a broken structure, after the call's own. Only a call's first problem is printed. */
void script_complain(const char* problem);

/* Remembers a node, and says whether it is new. That is how the driver sees cycles and shared nodes. */
int script_first_visit(const void* node);
void script_forget_visits(void);

#endif
