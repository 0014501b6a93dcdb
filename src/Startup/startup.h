/*
 * What must be checked before the .NET runtime starts, since it aborts the process if it cannot. No C# can run that
 * early. The native command and the C library share this.
 */
#ifndef STARTUP_H
#define STARTUP_H

#include <stdbool.h>
#include <stddef.h>

/* Whether the processor has every instruction of this build. If not, writes what it lacks and what to do. */
bool processor_fits(char *complaint, size_t capacity);

/* Whether `ulimit -v` leaves room for the runtime. If not, writes how much is missing. */
bool address_space_fits(char *complaint, size_t capacity);

/* Under `ulimit -v`, makes all threads of the process share one heap. Otherwise glibc reserves 64 MB for each. */
void spare_address_space(void);

#endif
