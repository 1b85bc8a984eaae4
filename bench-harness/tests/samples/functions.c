/* Right functions of each kind on limbs, and one for each way to go wrong. */
#include <assert.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "hippasus.h"

typedef hippasus_limb limb;
enum { BITS = HIPPASUS_LIMB_BITS };

HIPPASUS_EXPORT hippasus_add sum;
HIPPASUS_EXPORT hippasus_mul product;
HIPPASUS_EXPORT hippasus_div division;
HIPPASUS_EXPORT hippasus_to_carthesian crashes_on_some_digits;

__attribute__((constructor)) static void greet(void) { puts("loaded"); }

void sum(limb *out, const limb *a, const limb *b, size_t n) {
    unsigned __int128 carry = 0;
    for (size_t i = 0; i < n; i++, carry >>= BITS) out[i] = (limb)(carry = carry + a[i] + b[i]);
    out[n] = (limb)carry;
}

void accumulates(limb *out, const limb *a, size_t a_len, const limb *b, size_t b_len) {
    for (size_t j = 0; j < b_len; j++) {
        unsigned __int128 carry = 0;
        for (size_t i = 0; i < a_len; i++, carry >>= BITS)
            out[i + j] = (limb)(carry += (unsigned __int128)a[i] * b[j] + out[i + j]);
        out[a_len + j] = (limb)carry;
    }
}

void product(limb *out, const limb *a, size_t a_len, const limb *b, size_t b_len) {
    memset(out, 0, (a_len + b_len) * sizeof(limb));
    accumulates(out, a, a_len, b, b_len);
}

/* A bit at a time. */
void division(limb *quotient, limb *rest, const limb *a, size_t a_len, const limb *b, size_t b_len) {
    assert(a_len >= b_len && b[b_len - 1] != 0);
    memset(quotient, 0, (a_len - b_len + 1) * sizeof(limb));
    memset(rest, 0, b_len * sizeof(limb));
    for (size_t bit = a_len * BITS; bit--;) {
        limb carry = a[bit / BITS] >> bit % BITS & 1;
        for (size_t i = 0; i < b_len; i++) {
            limb top = rest[i] >> (BITS - 1);
            rest[i] = rest[i] << 1 | carry;
            carry = top;
        }
        size_t top = b_len - 1;
        while (top && rest[top] == b[top]) top--;
        if (!carry && rest[top] < b[top]) continue;
        quotient[bit / BITS] |= (limb)1 << bit % BITS;
        for (size_t i = 0, borrow = 0; i < b_len; i++) {
            unsigned __int128 difference = (unsigned __int128)rest[i] - b[i] - borrow;
            rest[i] = (limb)difference;
            borrow = difference >> 127;
        }
    }
}

/* Each adds rightly, and then misbehaves from three limbs on. */
#define FAULTY(name, misdeed)                                         \
    void name(limb *out, const limb *a, const limb *b, size_t n) {    \
        sum(out, a, b, n);                                            \
        if (n >= 3) { misdeed; }                                      \
    }

FAULTY(crashes, *(volatile int *)8 = 0)
FAULTY(loops, for (volatile int forever = 1; forever;))
FAULTY(overruns, out[n + 1] = 0)
FAULTY(underruns, out[-1] = 0)
FAULTY(overreads, (void)((const volatile limb *)b)[n])
FAULTY(changes, ((limb *)a)[1] ^= 1)
FAULTY(prints, printf("n = %zu", n))
FAULTY(babbles, for (;;) fputs("again", stderr))
FAULTY(exits, exit(0))
FAULTY(asserts, assert(!"ready"))
FAULTY(miscounts, out[2] ^= 4)

/* Only once a run has checked both of its sweeps, and goes round their sizes again. */
void crashes_late(limb *out, const limb *a, const limb *b, size_t n) {
    static size_t last, rises;
    rises += n > last;
    last = n;
    if (rises > 3 && n == 3) abort();
    sum(out, a, b, n);
}

void wrong_when_long(limb *out, const limb *a, const limb *b, size_t n) {
    sum(out, a, b, n);
    out[0] ^= n > 1000;
}

#if defined(__x86_64__) && defined(__ELF__)
__asm__(".text\n.globl clobbers\nclobbers: xor %r13d, %r13d\njmp sum@PLT");
#endif

static void horner(unsigned __int128 digits, __int128 *real, __int128 *imag) {
    __int128 re = 0, im = 0;
    for (int place = 127; place >= 0; place--) {
        __int128 next_re = (__int128)(digits >> place & 1) - re - im;
        im = re - im;
        re = next_re;
    }
    *real = re;
    *imag = im;
}

void crashes_on_some_digits(unsigned __int128 digits, __int128 *real, __int128 *imag) {
    if (digits == 0x91) abort();
    horner(digits, real, imag);
}

void wrong_table_entry(unsigned __int128 digits, __int128 *real, __int128 *imag) {
    horner(digits, real, imag);
    *imag += (uint16_t)(digits >> 64) == 0xb72d;
}
