/* The functions that bench-harness can verify and race:
 *
 *   cc -O3 -shared -fPIC mine.c -o mine.so
 *   bench-harness verify --function 'mul:my Karatsuba=./mine.so:karatsuba'
 *   bench-harness run    --function 'mul:my Karatsuba=./mine.so:karatsuba'
 *
 * This header is optional. Declare a function with it, and the compiler checks
 * the signature and exports the name, also from C++ and on Windows:
 *
 *   HIPPASUS_EXPORT hippasus_mul karatsuba;
 */
#ifndef HIPPASUS_H
#define HIPPASUS_H

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
#define HIPPASUS_LINKAGE extern "C"
#else
#define HIPPASUS_LINKAGE
#endif

#ifdef _WIN32
#define HIPPASUS_EXPORT HIPPASUS_LINKAGE __declspec(dllexport)
#else
#define HIPPASUS_EXPORT HIPPASUS_LINKAGE __attribute__((visibility("default")))
#endif

/* For --limb-bits 32, compile with -DHIPPASUS_LIMB_BITS=32. */
#ifndef HIPPASUS_LIMB_BITS
#define HIPPASUS_LIMB_BITS 64
#endif

#if HIPPASUS_LIMB_BITS == 64
typedef uint64_t hippasus_limb;
#elif HIPPASUS_LIMB_BITS == 32
typedef uint32_t hippasus_limb;
#else
#error "HIPPASUS_LIMB_BITS is 64 or 32"
#endif

/* The lowest limb comes first. Every length is at least 1, and high limbs may
 * be 0. No arrays overlap, and they are aligned only as a limb is. An output
 * starts with arbitrary contents: write every limb of it. */

/* add: out[n + 1] = a[n] + b[n]. */
typedef void hippasus_add(hippasus_limb *out, const hippasus_limb *a,
                          const hippasus_limb *b, size_t n);

/* mul: out[a_len + b_len] = a * b. Either operand may be the longer. */
typedef void hippasus_mul(hippasus_limb *out,
                          const hippasus_limb *a, size_t a_len,
                          const hippasus_limb *b, size_t b_len);

/* div: quotient[a_len - b_len + 1] = a / b and remainder[b_len] = a % b.
 * Here a_len >= b_len, and the highest limb of b is not 0. */
typedef void hippasus_div(hippasus_limb *quotient, hippasus_limb *remainder,
                          const hippasus_limb *a, size_t a_len,
                          const hippasus_limb *b, size_t b_len);

#ifdef __SIZEOF_INT128__

/* to-carthesian: bit k of digits is the digit of (-1+i)^k. */
__extension__ typedef void hippasus_to_carthesian(unsigned __int128 digits,
                                                  __int128 *real, __int128 *imag);

/* to-bm1pi: the inverse. It is given only values that fit in 128 digits. */
__extension__ typedef unsigned __int128 hippasus_to_bm1pi(__int128 real, __int128 imag);

#endif
#endif
