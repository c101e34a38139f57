/* What the C tests share. They run in the repository's root. */
#ifndef CHECK_H
#define CHECK_H

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <mcptt_codec.h>

#define USER "sip:dispatcher7@mcptt.example"
#define SERVER "sip:participating@mcptt.example"
#define GROUP "sip:fire-north@mcptt.example"
#define CSK_ID 0x2bfef3feu
#define SPK_ID 0x3a5c0001u
#define INFO_TYPE "application/vnd.3gpp.mcptt-info+xml"

/* JSON with ' for ", as from_json takes it. */
#define INFO(params) "{'document': {'mcpttinfo': {'mcptt-Params': {" params "}}}}"
#define LIST(entries) "{'document': {'resource-lists': {'list': [{'members': [" entries "]}]}}}"
#define ENTRY(uri) "{'entry': {'uri': '" uri "'}}"

#define CHECK(condition) check(condition, #condition, __FILE__, __LINE__)
#define OK(call) fails(call, MCPTT_ERROR_NONE, "", __FILE__, __LINE__)
/* The error must have this kind, and these words in its text. */
#define FAILS(call, kind, words) fails(call, MCPTT_ERROR_##kind, words, __FILE__, __LINE__)
/* Either may be NULL. */
#define SAME(found, expected) same(found, expected, __FILE__, __LINE__)

void check(bool holds, const char *what, const char *file, int line);
void fails(mcptt_error *error, mcptt_kind kind, const char *words, const char *file, int line);
void same(const char *found, const char *expected, const char *file, int line);

typedef struct {
  char text[1 << 14], head[1 << 12], content_type[100];
  size_t length, body_length;
  const char *body;
} saved;

/* A file of testdata/. Only a SIP message has a head, a Content-Type and a body. */
void load(saved *file, const char *name);

/* The keys of testdata/keys.toml, a store of each, and the default hop. */
extern mcptt_key *csk, *spk;
extern mcptt_key_store *client_keys, *server_keys;
extern mcptt_hop *full;

/* Makes those. finish frees them, and returns the exit status. */
void set_up(void);
int finish(void);

mcptt_hop *hop_with(mcptt_option option, const char *value);
mcptt_body *from_json(const char *parts);
bool has(const mcptt_buffer *buffer, const char *text);
/* The first value, until the next call; NULL if there is none. */
const char *item(const mcptt_body *body, const char *path);
mcptt_error *open_buffer(const mcptt_buffer *wire, const mcptt_key_store *keys, const mcptt_hop *hop, mcptt_buffer **out);
mcptt_error *decode_buffer(const mcptt_buffer *wire, const mcptt_key_store *keys, const mcptt_hop *hop, mcptt_body **out);

/* A saved request, as its client's server gets it. */
mcptt_request request_in(const saved *file, const char *method);
/* A request whose headers end with the Content-Type of `wire`. It lasts until the next call. */
mcptt_request request_of(mcptt_role role, const char *method, const char *headers, const mcptt_buffer *wire);

void test_arguments(void), test_bodies(void), test_codec(void), test_hops(void), test_procedures(void);
void test_answers(void), test_relays(void), test_threads(void), test_uploads(void);

#endif
