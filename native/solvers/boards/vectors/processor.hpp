// Whether to use AVX-512. Each fast path gives exactly the results of its portable twin, which the
// environment variable GAMECERT_PORTABLE selects on any processor.
#pragma once

#include <cstdlib>

#if defined(__GNUC__) && defined(__x86_64__)
#define GAMECERT_AVX512 gnu::target("avx512f,avx512vl,avx512bw,avx512vpopcntdq,bmi,bmi2")

namespace solvers::boards {

inline bool has_avx512() {
  return __builtin_cpu_supports("avx512vpopcntdq") && __builtin_cpu_supports("avx512vl") &&
         __builtin_cpu_supports("avx512bw") && __builtin_cpu_supports("bmi2") &&
         !std::getenv("GAMECERT_PORTABLE");
}

}  // namespace solvers::boards
#else
namespace solvers::boards {

inline bool has_avx512() { return false; }

}  // namespace solvers::boards
#endif
