/* Runs before the .NET runtime starts, and ends the command with a message where the runtime would abort. */
#include "startup.h"

#include <stdio.h>
#include <unistd.h>

enum { BAD_INPUT = 2, COMPLAINT_BYTES = 256 };

__attribute__((constructor)) static void check_machine(void) {
    char complaint[COMPLAINT_BYTES];
    if (!processor_fits(complaint, sizeof complaint) || !address_space_fits(complaint, sizeof complaint)) {
        fprintf(stderr, "error: %s\n", complaint);
        _exit(BAD_INPUT);
    }
    spare_address_space();
}
