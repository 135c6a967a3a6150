/* Calls qed-ct and what Rust's own archives also define: libm, libgcc and memcpy. */

#include <math.h>
#include <string.h>

#include "qed_ct.h"

size_t second_count_digits(uint64_t x);

int main(void) {
    volatile double x = 64;
    volatile __int128 wide = (__int128)1 << 100, three = 3;
    volatile size_t len = 16;
    uint8_t u[16] = {0}, v[16] = {0}, q[16], r[16], copy[16];
    u[7] = 22;
    v[7] = 7;
    if (qed_ct_m1_64_div(q, sizeof q, r, sizeof r, u, sizeof u, v, sizeof v) != QED_CT_OK) return 1;
    memcpy(copy, q, len);
    return !(copy[7] == 3 && r[7] == 1 && sqrt(x) == 8 && cbrt(x) == 4 && fmod(x, 5) == 4 &&
             wide % three == 1 && second_count_digits(1000) == 4);
}
