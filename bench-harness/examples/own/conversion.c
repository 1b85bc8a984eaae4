/* Base -1+i and back, a digit at a time.
 *
 *   cc -O3 -shared -fPIC conversion.c -o mine.so
 *   bench-harness verify --function 'to-carthesian:my Horner=./mine.so:to_carthesian' \
 *                        --function 'to-bm1pi:my division=./mine.so:to_bm1pi'
 *
 * Compile it with -DPLANT_BUG to see a failure.
 */
#include <stdint.h>

#ifdef PLANT_BUG
typedef int64_t part; /* Enough for almost every number. */
#else
typedef __int128 part;
#endif

/* Horner's rule: (re + im i)(-1 + i) = (-re - im) + (re - im) i. */
void to_carthesian(unsigned __int128 digits, __int128 *real, __int128 *imag) {
    part re = 0, im = 0;
    for (int place = 127; place >= 0; place--) {
        __int128 next_re = (__int128)(digits >> place & 1) - re - im;
        im = (part)((__int128)re - im);
        re = (part)next_re;
    }
    *real = re;
    *imag = im;
}

/* Repeated division: -1 + i divides re + im i exactly if re + im is even. */
unsigned __int128 to_bm1pi(__int128 real, __int128 imag) {
    unsigned __int128 digits = 0;
    __int128 re = real, im = imag;
    for (int place = 0; place < 128 && (re != 0 || im != 0); place++) {
        int digit = (int)((re ^ im) & 1);
        digits |= (unsigned __int128)digit << place;
        re -= digit;
        __int128 next_re = (part)(im - re) / 2;
        im = -((part)(re + im) / 2);
        re = next_re;
    }
    return digits;
}
