/* Writes that land on AddressSanitizer's own records. checker.h declares enter_allocator and leave_allocator. */
#pragma once
#include <stddef.h>
#include <stdint.h>

#pragma GCC visibility push(hidden)

/* Call this before a bad write is let through. */
void expect_damage(uintptr_t address, size_t size);

#pragma GCC visibility pop
