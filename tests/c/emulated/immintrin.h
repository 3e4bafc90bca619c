/* Stands in for the compiler's header, so that the AVX-512 kernel's own source runs on any processor. */
#ifndef EMULATED_IMMINTRIN_H
#define EMULATED_IMMINTRIN_H

#define SIMDE_NO_NATIVE
#define SIMDE_ENABLE_NATIVE_ALIASES
#include <simde/x86/avx512.h>

/* What SIMDe 0.7 lacks. */
typedef simde__mmask8 __mmask8; /* NOLINT: the name is the one that it stands in for */

#ifndef _mm512_cvtps_pd
#define _mm512_cvtps_pd(floats) __builtin_convertvector(floats, simde__m512d)  /* NOLINT */
#define _mm512_cvtpd_ps(doubles) __builtin_convertvector(doubles, simde__m256) /* NOLINT */
#endif

#endif
