/* Every way in which a run can end early. */
#pragma once
#include "state.h"

#pragma GCC visibility push(hidden)

/* Writes the ending in the report, with the stack at this moment. */
void note_ending(Ending ending, long value);
/* The same, and then the process ends. */
_Noreturn void end_early(Ending ending, long value);
bool streams_are_full(void);
void start_clock(void);
/* The supervisor sends this when a run is out of time, to learn where it is. */
#define OUT_OF_TIME_SIGNAL SIGVTALRM
void catch_signals(void);
/* Notes the first place in a run that does something doubtful. It is no error. */
void warn_of(Warning warning);

#pragma GCC visibility pop
