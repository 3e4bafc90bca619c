/* The engine's tests through batten.h alone. They need no Lua, so they also run on other platforms. */
#ifndef ENGINE_TESTS_H
#define ENGINE_TESTS_H

#include "../ledger.h"
#include "../scene.h"
#include "../twins.h"

extern const test batch_tests[], memory_tests[], misuse_tests[], motion_tests[], number_tests[], text_tests[];

/* Of many cubic curves' slopes and values. It must not depend on the kernel, the compiler or the processor.
 */
uint64_t hash_results(void);

#endif
