/* The C interface from C99 or C++, on a host or as firmware. `cargo xtask firmware` runs it. */

#include <string.h>

#include "qed_ct.h"

#define MAX_BYTES 576

/* One call. `input` holds the inputs end to end, and `expected` the outputs. It is null where the
 * contract allows several results and the emulator has to judge them. */
struct vector {
    const char *name;
    qed_ct_status (*call)(uint8_t *const *out, const size_t *out_len, uint8_t *const *in, const size_t *in_len);
    uint16_t outputs, inputs, out_len[3], in_len[2];
    qed_ct_status status;
    const char *input, *expected;
};

/* Generated from the oracle: defines `vectors`. */
#include "vectors.h"

#ifdef FIRMWARE
void print(const char *text);
#else
#include <stdio.h>
static void print(const char *text) { fputs(text, stdout); }
#endif

static uint8_t buffers[5][MAX_BYTES + 1];

/* How the buffers of a call are laid out, or spoilt. */
enum layout { SEPARATE, IN_PLACE, SHORT_OUTPUT, LONG_OUTPUT, EMPTY_INPUT, NULL_OUTPUT, NULL_INPUT, OVERLAP, LAYOUTS };

static int passes(const struct vector *v, int layout) {
    static const uint8_t zeros[MAX_BYTES + 1] = {0};
    uint8_t *out[3] = {buffers[0], buffers[1], buffers[2]}, *in[2] = {buffers[3], buffers[4]};
    size_t out_len[3], in_len[2], i, offset = 0;
    qed_ct_status status = v->status;

    memset(buffers, 0xa5, sizeof buffers);
    for (i = 0; i < 3; i++) out_len[i] = v->out_len[i];
    for (i = 0; i < 2; i++) {
        in_len[i] = v->in_len[i];
        if (i < v->inputs) memcpy(in[i], v->input + i * v->in_len[0], in_len[i]);
    }

    switch (layout) {
    case IN_PLACE: out[0] = in[1]; out[1] = in[0]; break;
    case SHORT_OUTPUT: out_len[v->outputs - 1]--; status = QED_CT_BAD_LENGTH; break;
    case LONG_OUTPUT: out_len[0]++; status = QED_CT_BAD_LENGTH; break;
    case EMPTY_INPUT: in_len[0] = 0; if (v->inputs > 0) status = QED_CT_BAD_LENGTH; break;
    case NULL_OUTPUT: out[0] = NULL; status = QED_CT_NULL_POINTER; break;
    case NULL_INPUT: in[0] = NULL; if (v->inputs > 0) status = QED_CT_NULL_POINTER; break;
    case OVERLAP: out[1] = out[0] + 1; if (v->outputs > 1) status = QED_CT_OVERLAP; break;
    }
    if (v->call(out, out_len, in, in_len) != status) return 0;

    for (i = 0; i < v->outputs; offset += v->out_len[i++]) {
        if (status != QED_CT_OK) {
            if (out[i] != NULL && memcmp(out[i], zeros, out_len[i]) != 0) return 0;
        } else if (v->expected != NULL && memcmp(out[i], v->expected + offset, out_len[i]) != 0) {
            return 0;
        }
        if (layout == SEPARATE && out[i][out_len[i]] != 0xa5) return 0;
    }
    return 1;
}

int main(void) {
    size_t i;
    int layout;
    for (i = 0; i < sizeof vectors / sizeof *vectors; i++) {
        for (layout = SEPARATE; layout < LAYOUTS; layout++) {
            if (!passes(&vectors[i], layout)) {
                print("wrong result: ");
                print(vectors[i].name);
                return 1;
            }
        }
    }
    print("all vectors passed\n");
    return 0;
}
