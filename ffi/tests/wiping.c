/* A key's memory holds the derived key while it lives, and not when it is freed.
 *
 * Link it to the static library with --wrap=posix_memalign and --wrap=free. It needs a processor with AES instructions,
 * whose first round key is the key itself.
 */
#define _GNU_SOURCE
#include <malloc.h>
#include <stdio.h>
#include <string.h>

#include <mcptt_codec.h>

/* The confidentiality key of the CSK in testdata/keys.toml, by TS 33.180 F.1.4. */
static const char derived[] = "\x80\xcc\x21\x81\x28\x5d\x50\x99\xf7\xaf\xa2\xa3\xa5\xeb\xa1\x8c";

static void *key_memory;
static int freed_with_key, freed_without;

static bool holds_key(void *block) { return memmem(block, malloc_usable_size(block), derived, 16) != NULL; }

int __real_posix_memalign(void **block, size_t alignment, size_t size);
void __real_free(void *block);

int __wrap_posix_memalign(void **block, size_t alignment, size_t size) {
  int status = __real_posix_memalign(block, alignment, size);
  if (status == 0 && !key_memory) key_memory = *block;
  return status;
}

void __wrap_free(void *block) {
  if (block && holds_key(block)) freed_with_key++;
  else if (block && block == key_memory) freed_without++;
  __real_free(block);
}

int main(void) {
  const char *secret = "\x10\x11\x12\x13\x14\x15\x16\x17\x18\x19\x1a\x1b\x1c\x1d\x1e\x1f";
  mcptt_key *key;
  mcptt_key_store *store;
  if (mcptt_key_new(secret, 16, 0x2bfef3fe, "sip:dispatcher7@mcptt.example", NULL, &key)) return 2;
  if (mcptt_key_store_new((const mcptt_key *[]){key}, 1, &store)) return 2;
  mcptt_key_free(key);
  bool was_there = key_memory && holds_key(key_memory);
  mcptt_key_store_free(store);
  printf("alive with the key: %d, freed with it: %d, freed wiped: %d\n", was_there, freed_with_key, freed_without);
  return !(was_there && freed_with_key == 0 && freed_without == 1);
}
