#include "check.h"

mcptt_key *csk, *spk;
mcptt_key_store *client_keys, *server_keys;
mcptt_hop *full;

static int failures;

void check(bool holds, const char *what, const char *file, int line) {
  if (!holds) {
    fprintf(stderr, "%s:%d: %s\n", file, line, what);
    __atomic_add_fetch(&failures, 1, __ATOMIC_RELAXED);
  }
}

void fails(mcptt_error *error, mcptt_kind kind, const char *words, const char *file, int line) {
  const char *text = error ? mcptt_error_text(error) : "";
  check(mcptt_error_kind(error) == kind && strstr(text, words), error ? text : "it succeeds", file, line);
  mcptt_error_free(error);
}

void same(const char *found, const char *expected, const char *file, int line) {
  check(found && expected ? !strcmp(found, expected) : found == expected, found ? found : "it is NULL", file, line);
}

void load(saved *file, const char *name) {
  char path[100];
  snprintf(path, sizeof path, "testdata/%s", name);
  FILE *stream = fopen(path, "rb");
  if (!stream) perror(path), exit(2);
  memset(file, 0, sizeof *file);
  file->length = fread(file->text, 1, sizeof file->text - 1, stream);
  fclose(stream);
  const char *end = strstr(file->text, "\r\n\r\n"), *type = strstr(file->text, "Content-Type: ");
  if (!end || !type) return;
  memcpy(file->head, file->text, (size_t)(end - file->text));
  sscanf(type, "Content-Type: %99[^\r]", file->content_type);
  file->body = end + 4;
  file->body_length = strlen(file->body);
}

mcptt_hop *hop_with(mcptt_option option, const char *value) {
  mcptt_hop *hop;
  OK(mcptt_hop_new(&hop));
  OK(mcptt_hop_set(hop, option, value));
  return hop;
}

mcptt_body *from_json(const char *parts) {
  char json[4096];
  int length = snprintf(json, sizeof json, "{'parts': [%s]}", parts);
  for (char *at = json; (at = strchr(at, '\''));) *at = '"';
  mcptt_body *body;
  OK(mcptt_body_from_json(json, (size_t)length, &body));
  return body;
}

bool has(const mcptt_buffer *buffer, const char *text) {
  return buffer && strstr(mcptt_buffer_data(buffer, NULL), text);
}

const char *item(const mcptt_body *body, const char *path) {
  static char value[200];
  mcptt_buffer *values;
  OK(mcptt_body_items(body, path, &values));
  if (!values) return NULL;
  snprintf(value, sizeof value, "%s", mcptt_buffer_data(values, NULL));
  mcptt_buffer_free(values);
  return value;
}

mcptt_error *open_buffer(const mcptt_buffer *wire, const mcptt_key_store *keys, const mcptt_hop *hop, mcptt_buffer **out) {
  size_t length;
  const char *data = mcptt_buffer_data(wire, &length);
  return mcptt_open(mcptt_buffer_content_type(wire), data, length, keys, hop, out);
}

mcptt_error *decode_buffer(const mcptt_buffer *wire, const mcptt_key_store *keys, const mcptt_hop *hop, mcptt_body **out) {
  size_t length;
  const char *data = mcptt_buffer_data(wire, &length);
  return mcptt_decode(mcptt_buffer_content_type(wire), data, length, keys, hop, out);
}

mcptt_request request_in(const saved *file, const char *method) {
  return (mcptt_request){MCPTT_ROLE_ORIGINATING, SERVER, method, file->head, strlen(file->head), file->body, file->body_length};
}

mcptt_request request_of(mcptt_role role, const char *method, const char *headers, const mcptt_buffer *wire) {
  static char lines[4096];
  int length = snprintf(lines, sizeof lines, "%sContent-Type: %s\r\n", headers, mcptt_buffer_content_type(wire));
  mcptt_request request = {role, SERVER, method, lines, (size_t)length, NULL, 0};
  request.body = mcptt_buffer_data(wire, &request.body_length);
  return request;
}

static void make_key(unsigned char first, uint32_t id, const char *identity, mcptt_key **key, mcptt_key_store **store) {
  unsigned char secret[16];
  for (size_t i = 0; i < sizeof secret; i++) secret[i] = (unsigned char)(first + i);
  OK(mcptt_key_new(secret, sizeof secret, id, identity, NULL, key));
  OK(mcptt_key_store_new((const mcptt_key *[]){*key}, 1, store));
}

void set_up(void) {
  make_key(0x10, CSK_ID, USER, &csk, &client_keys);
  make_key(0xa0, SPK_ID, SERVER, &spk, &server_keys);
  OK(mcptt_hop_new(&full));
}

int finish(void) {
  mcptt_key_free(csk);
  mcptt_key_free(spk);
  mcptt_key_store_free(client_keys);
  mcptt_key_store_free(server_keys);
  mcptt_hop_free(full);
  return failures > 0;
}
