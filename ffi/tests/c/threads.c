/* Two threads on one key, one store, one hop and one body. */
#include <pthread.h>

#include "check.h"

enum { ROUNDS = 500, IV_DIGITS = 16 };

typedef char iv[IV_DIGITS];

static mcptt_body *shared_body;
static iv ivs[2][ROUNDS];

static void *seal_and_open(void *own_ivs) {
  for (int round = 0; round < ROUNDS; round++) {
    mcptt_buffer *wire, *opened;
    OK(mcptt_encode(shared_body, csk, full, &wire));
    OK(open_buffer(wire, client_keys, full, &opened));
    CHECK(has(opened, GROUP));
    const char *value = strstr(mcptt_buffer_data(wire, NULL), "<CipherValue>") + strlen("<CipherValue>");
    memcpy(((iv *)own_ivs)[round], value, IV_DIGITS);
    mcptt_buffer_free(opened);
    mcptt_buffer_free(wire);
  }
  return NULL;
}

static int compare(const void *one, const void *other) { return memcmp(one, other, IV_DIGITS); }

void test_threads(void) {
  pthread_t threads[2];
  shared_body = from_json(INFO("'mcptt-request-uri': '" GROUP "'"));
  for (int i = 0; i < 2; i++) CHECK(pthread_create(&threads[i], NULL, seal_and_open, ivs[i]) == 0);
  for (int i = 0; i < 2; i++) CHECK(pthread_join(threads[i], NULL) == 0);
  mcptt_body_free(shared_body);

  iv *all = (iv *)ivs;
  size_t count = sizeof ivs / sizeof(iv);
  qsort(all, count, sizeof(iv), compare);
  for (size_t i = 1; i < count; i++) CHECK(compare(all[i - 1], all[i]) != 0);
}
