/* X86_LEVEL is the N of the instruction set x86-64-vN that the program was compiled for. */
#include "startup.h"

#ifdef X86_LEVEL

#include <cpuid.h>
#include <stdio.h>

/* The runtime itself needs this level, so no build exists for less. */
enum { LOWEST_LEVEL = 2 };

/* The places where the processor reports its features: three answers of CPUID, and one of XGETBV. */
typedef enum { BASIC, STRUCTURED, EXTENDED, SAVED_REGISTERS, REPORT_COUNT } report;

/* The vector registers are of use only if the operating system saves them when it switches threads. */
enum { SAVES_256_BITS = 0x06, SAVES_512_BITS = 0xe0 };

typedef struct {
    const char *name;
    int level;
    report source;
    unsigned bits;
} feature;

/* By level, and within a level the best known name first, since the first that is missing is named. */
static const feature FEATURES[] = {
    {"SSE4.2", 2, BASIC, bit_SSE4_2},
    {"SSE4.1", 2, BASIC, bit_SSE4_1},
    {"SSSE3", 2, BASIC, bit_SSSE3},
    {"SSE3", 2, BASIC, bit_SSE3},
    {"POPCNT", 2, BASIC, bit_POPCNT},
    {"AVX2", 3, STRUCTURED, bit_AVX2},
    {"AVX", 3, BASIC, bit_AVX},
    {"AVX turned on", 3, SAVED_REGISTERS, SAVES_256_BITS},
    {"BMI1", 3, STRUCTURED, bit_BMI},
    {"BMI2", 3, STRUCTURED, bit_BMI2},
    {"F16C", 3, BASIC, bit_F16C},
    {"FMA", 3, BASIC, bit_FMA},
    {"LZCNT", 3, EXTENDED, bit_LZCNT},
    {"MOVBE", 3, BASIC, bit_MOVBE},
    {"AVX-512", 4, STRUCTURED, bit_AVX512F | bit_AVX512BW | bit_AVX512CD | bit_AVX512DQ | bit_AVX512VL},
    {"AVX-512 turned on", 4, SAVED_REGISTERS, SAVES_512_BITS},
};

typedef struct {
    unsigned eax, ebx, ecx, edx;
} registers;

static registers ask_cpuid(unsigned leaf) {
    registers answer;
    __cpuid_count(leaf, 0, answer.eax, answer.ebx, answer.ecx, answer.edx);
    return answer;
}

static unsigned saved_registers(void) {
    unsigned low;
    __asm__ volatile("xgetbv" : "=a"(low) : "c"(0) : "edx");
    return low;
}

static void read_reports(unsigned reports[REPORT_COUNT]) {
    const unsigned basic_leaf = 1;
    const unsigned structured_leaf = 7;
    const unsigned extended_leaf = 0x80000001;
    unsigned highest_leaf = ask_cpuid(0).eax;
    reports[BASIC] = ask_cpuid(basic_leaf).ecx;
    reports[STRUCTURED] = highest_leaf >= structured_leaf ? ask_cpuid(structured_leaf).ebx : 0;
    reports[EXTENDED] = ask_cpuid(extended_leaf).ecx;
    bool has_xgetbv = reports[BASIC] & bit_OSXSAVE;
    reports[SAVED_REGISTERS] = has_xgetbv ? saved_registers() : 0;
}

static const feature *first_missing_feature(void) {
    unsigned reports[REPORT_COUNT];
    read_reports(reports);
    for (size_t index = 0; index < sizeof FEATURES / sizeof *FEATURES; index++) {
        const feature *needed = &FEATURES[index];
        bool is_present = (reports[needed->source] & needed->bits) == needed->bits;
        if (needed->level <= X86_LEVEL && !is_present)
            return needed;
    }
    return NULL;
}

bool processor_fits(char *complaint, size_t capacity) {
    const feature *missing = first_missing_feature();
    if (!missing)
        return true;
    if (missing->level == LOWEST_LEVEL) {
        snprintf(complaint, capacity, "srflp needs a processor with %s, and this one is too old", missing->name);
        return false;
    }
    snprintf(complaint, capacity,
             "this build of srflp needs a processor with %s. Build one for this processor:\n"
             "  dotnet publish %s -c Release -r linux-x64 -p:IlcInstructionSet=x86-64-v%d -o DIR",
             missing->name, PROJECT, missing->level - 1);
    return false;
}

#else

bool processor_fits(char *complaint, size_t capacity) {
    (void)complaint;
    (void)capacity;
    return true;
}

#endif
