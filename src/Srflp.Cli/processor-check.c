/*
 * Runs before the .NET runtime starts, which would abort with a core dump on a processor that lacks the
 * instructions of this build. No C# can run that early.
 */
#include <stdio.h>
#include <unistd.h>

/* glibc has asked the processor already, and asking again is slow in a virtual machine. */
#if __has_include(<sys/platform/x86.h>)
#include <sys/platform/x86.h>
#define HAS(glibc_name, compiler_name) CPU_FEATURE_ACTIVE(glibc_name)
#else
#define HAS(glibc_name, compiler_name) (__builtin_cpu_init(), __builtin_cpu_supports(compiler_name))
#endif

static void refuse(const char *instructions, const char *level) {
    fprintf(stderr,
            "error: this build of srflp needs a processor with %s, and this one has none. Build one for it:\n"
            "  dotnet publish src/Srflp.Cli -c Release -r linux-x64 -p:IlcInstructionSet=%s -o DIR\n",
            instructions, level);
    _exit(2);
}

__attribute__((constructor)) static void check_processor(void) {
    if (!(HAS(AVX2, "avx2") && HAS(FMA, "fma") && HAS(BMI1, "bmi") && HAS(BMI2, "bmi2")))
        refuse("AVX2", "x86-64-v2");
#ifdef NEEDS_AVX512
    if (!(HAS(AVX512F, "avx512f") && HAS(AVX512BW, "avx512bw") && HAS(AVX512CD, "avx512cd") &&
          HAS(AVX512DQ, "avx512dq") && HAS(AVX512VL, "avx512vl")))
        refuse("AVX-512", "x86-64-v3");
#endif
}
