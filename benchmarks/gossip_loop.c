/* The baseline for simulate: draw an edge, update both entries of its two agents. */
#include <stdint.h>

void gossip(double *x, const int32_t *ends, const double *beta, uint32_t edges, int64_t steps)
{
    uint64_t state = 88172645463325252u;
    for (int64_t t = 0; t < steps; t++) {
        state ^= state << 13; /* Marsaglia's xorshift64 */
        state ^= state >> 7;
        state ^= state << 17;
        uint64_t e = ((state >> 32) * edges) >> 32;
        double *a = x + 2 * ends[2 * e], *b = x + 2 * ends[2 * e + 1];
        for (int k = 0; k < 2; k++) {
            double gap = b[k] - a[k];
            a[k] += beta[4 * e + 2 * k] * gap;
            b[k] -= beta[4 * e + 2 * k + 1] * gap;
        }
    }
}
