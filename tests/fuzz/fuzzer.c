// libFuzzer's entry. The script `run` beside it names the target.
#include "tests/fuzz/targets.h"

#ifndef TARGET
#define TARGET fuzz_scenario
#endif

int LLVMFuzzerTestOneInput(const char *bytes, size_t size);

int LLVMFuzzerTestOneInput(const char *bytes, size_t size)
{
    TARGET(bytes, size);
    return 0;
}
