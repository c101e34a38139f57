/* The KMS's documents, and the CSK upload. */
#include "check.h"

/* The time of testdata/register.sip, and a day in the key period of testdata/kms. */
#define THEN 1792569600

static mcptt_error *load_keychain(const char *identity, const char *certificate, const char *key_set,
                                  const mcptt_transport_key *keys, size_t key_count, mcptt_load_flags flags,
                                  mcptt_keychain **out) {
  static saved files[2];
  load(&files[0], certificate);
  load(&files[1], key_set);
  const mcptt_kms_document documents[] = {{files[0].text, files[0].length}, {files[1].text, files[1].length}};
  return mcptt_keychain_new(identity, documents, 2, keys, key_count, flags, out);
}

typedef struct {
  mcptt_incoming *incoming;
  mcptt_key *csk;
  bool is_retransmission;
} accepted;

static void release(accepted *it) {
  mcptt_incoming_free(it->incoming);
  mcptt_key_free(it->csk);
}

static mcptt_error *accept_at(const mcptt_keychain *server, const mcptt_replay_guard *guard, int64_t now,
                              const mcptt_request *request, accepted *it) {
  return mcptt_keychain_accept(server, guard, now, request, NULL, 0, full, &it->incoming, &it->csk, &it->is_retransmission);
}

static void the_saved_register_is_accepted_once_and_in_time(const mcptt_keychain *server) {
  static saved file, call;
  mcptt_replay_guard *guard, *restarted;
  accepted it;
  load(&file, "register.sip");
  mcptt_request request = request_in(&file, "REGISTER");
  OK(mcptt_replay_guard_new(10, 300, THEN - 1000, &guard));
  OK(mcptt_replay_guard_new(10, 300, THEN + 10, &restarted));
  mcptt_error *error = accept_at(server, guard, THEN + 301, &request, &it);
  SAME(mcptt_error_warning(error), "140 unable to decrypt XML content");
  FAILS(error, STALE, "301 s");
  FAILS(accept_at(server, restarted, THEN + 20, &request, &it), REPLAYED, "older than");
  CHECK(!it.incoming && !it.csk && !it.is_retransmission);

  OK(accept_at(server, guard, THEN + 300, &request, &it));
  CHECK(!it.is_retransmission && mcptt_incoming_procedure(it.incoming) == MCPTT_PROCEDURE_SERVICE_AUTHORISATION);
  SAME(mcptt_incoming_get(it.incoming, MCPTT_ITEM_UPLOADER, 0), USER);
  SAME(mcptt_incoming_get(it.incoming, MCPTT_ITEM_TOKEN, 0), "eyJhbGciOiJub25lIn0.e30.");
  mcptt_key_store *keys;
  mcptt_buffer *opened;
  load(&call, "emergency-call.sip");
  OK(mcptt_key_store_new((const mcptt_key *[]){it.csk}, 1, &keys));
  OK(mcptt_open(call.content_type, call.body, call.body_length, keys, full, &opened));
  mcptt_buffer_free(opened);
  mcptt_key_store_free(keys);
  release(&it);

  OK(accept_at(server, guard, THEN + 300, &request, &it));
  CHECK(it.is_retransmission);
  release(&it);
  mcptt_replay_guard_free(guard);
  mcptt_replay_guard_free(restarted);
}

static void an_upload_arrives_and_cannot_be_used_again(const mcptt_keychain *server) {
  mcptt_keychain *client;
  mcptt_replay_guard *guard;
  mcptt_key *key;
  mcptt_buffer *wire;
  accepted it;
  mcptt_body *body = from_json(INFO("'mcptt-access-token': 'secret', 'mcptt-client-id': 'urn:uuid:1'"));
  OK(load_keychain(USER, "kms/certificate.xml", "kms/dispatcher7.xml", NULL, 0, 0, &client));
  OK(mcptt_replay_guard_new(10, 300, 0, &guard));
  FAILS(mcptt_keychain_upload(client, SERVER, 2 * (int64_t)THEN, body, &key), UNKNOWN_KEY, "key set");
  FAILS(mcptt_keychain_upload(client, SERVER, 1000 * (int64_t)THEN, body, &key), ARGUMENT, "seconds since 1970");
  OK(mcptt_body_part(body, 1, &wire));
  CHECK(wire == NULL);

  OK(mcptt_body_add_part(body, "application/mikey", "old", 3));
  OK(mcptt_keychain_upload(client, SERVER, THEN, body, &key));
  OK(mcptt_encode(body, key, full, &wire));
  CHECK(!has(wire, "secret") && !has(wire, "\nold\r"));
  mcptt_request request = request_of(MCPTT_ROLE_ORIGINATING, "REGISTER", "", wire);
  OK(accept_at(server, guard, THEN, &request, &it));
  CHECK(mcptt_key_id(it.csk) == mcptt_key_id(key));
  SAME(mcptt_incoming_get(it.incoming, MCPTT_ITEM_TOKEN, 0), "secret");
  release(&it);
  mcptt_buffer_free(wire);

  OK(mcptt_encode(body, key, full, &wire));
  request = request_of(MCPTT_ROLE_ORIGINATING, "REGISTER", "", wire);
  FAILS(accept_at(server, guard, THEN, &request, &it), REPLAYED, "");
  mcptt_buffer_free(wire);
  mcptt_key_free(key);
  mcptt_body_free(body);
  mcptt_replay_guard_free(guard);
  mcptt_keychain_free(client);
}

static void a_third_party_register_gives_the_clients_upload(const mcptt_keychain *server) {
  static saved file;
  const char *headers = "Content-Type: message/sip\r\n";
  mcptt_replay_guard *guard;
  accepted it;
  load(&file, "register.sip");
  mcptt_request request = {MCPTT_ROLE_ORIGINATING, SERVER, "REGISTER", headers, strlen(headers), file.text, file.length};
  OK(mcptt_replay_guard_new(10, 300, 0, &guard));
  OK(accept_at(server, guard, THEN, &request, &it));
  CHECK(mcptt_key_id(it.csk) == CSK_ID);
  SAME(mcptt_incoming_get(it.incoming, MCPTT_ITEM_TOKEN, 0), "eyJhbGciOiJub25lIn0.e30.");
  release(&it);
  FAILS(accept_at(server, guard, THEN + 33, &request, &it), REPLAYED, "");
  mcptt_replay_guard_free(guard);
}

static void a_partners_unusable_certificate_is_skipped_only_on_request(void) {
  static saved files[3];
  mcptt_keychain *keychain;
  load(&files[0], "kms/certificate.xml");
  load(&files[1], "kms/server.xml");
  load(&files[2], "released/kms/certificate.xml");
  strstr(files[2].text, "<ParameterSet>")[strlen("<ParameterSet>")] = '2';
  mcptt_kms_document documents[3];
  for (int i = 0; i < 3; i++) documents[i] = (mcptt_kms_document){files[i].text, files[i].length};
  FAILS(mcptt_keychain_new(SERVER, documents, 3, NULL, 0, 0, &keychain), INVALID_KEY, "kms.lab.example");
  OK(mcptt_keychain_new(SERVER, documents, 3, NULL, 0, MCPTT_LOAD_SKIP_UNUSABLE, &keychain));
  mcptt_keychain_free(keychain);
}

/* The keys are those of testdata/released/kms/transport-keys.toml. */
static void wrapped_key_sets_need_their_transport_keys(void) {
  const char *certificate = "released/kms/certificate.xml", *wrapped = "released/kms/server-wrapped.xml";
  mcptt_transport_key keys[] = {
      {"\x2d\x66\xe6\x08\x4d\x54\x72\xf9\x6f\xc3\x0d\x68\x38\x82\x2e\xa9\xda\xc3\x03\x5a\xb6\xb3\xd2\xb2\x14\x5d\xd5\x0c\x04\x4d\x69\x28",
       32, 0x7f000001, false},
      {"\x0a\xb8\xf1\xa3\xcd\xc9\x44\x54\xa6\x66\x92\xa3\xc3\x34\x20\x58\x88\x92\x59\xdd\x5c\xff\xd1\xee\x1e\x54\xc3\xe7\x6f\x52\x3e\xa3",
       32, 0x7f000002, false},
  };
  const mcptt_load_flags unsigned_too = MCPTT_LOAD_ALLOW_UNSIGNED;
  mcptt_keychain *keychain;
  FAILS(load_keychain(SERVER, certificate, wrapped, NULL, 0, 0, &keychain), UNKNOWN_KEY, "");
  FAILS(load_keychain(SERVER, certificate, wrapped, keys, 2, 0, &keychain), UNSIGNED, "");
  FAILS(load_keychain(SERVER, certificate, "released/kms/server.xml", keys, 2, unsigned_too, &keychain), NOT_ENCRYPTED, "");
  OK(load_keychain(SERVER, certificate, "released/kms/server.xml", keys, 2, unsigned_too | MCPTT_LOAD_ALLOW_CLEAR, &keychain));
  mcptt_keychain_free(keychain);
  OK(load_keychain(SERVER, certificate, wrapped, keys, 2, unsigned_too, &keychain));
  mcptt_keychain_free(keychain);
  keys[0].is_integrity_key = keys[1].is_integrity_key = true;
  FAILS(load_keychain(SERVER, certificate, wrapped, keys, 2, unsigned_too, &keychain), INVALID_KEY, "is an InK");
}

void test_uploads(void) {
  mcptt_keychain *server;
  FAILS(load_keychain(USER, "kms/certificate.xml", "kms/server.xml", NULL, 0, 0, &server), INVALID_KEY, "key set");
  FAILS(load_keychain(SERVER, "kms/certificate.xml", "kms/server.xml", NULL, 0, 16, &server), ARGUMENT, "`flags`");
  OK(load_keychain(SERVER, "kms/certificate.xml", "kms/server.xml", NULL, 0, MCPTT_LOAD_PREPARED, &server));
  the_saved_register_is_accepted_once_and_in_time(server);
  an_upload_arrives_and_cannot_be_used_again(server);
  a_third_party_register_gives_the_clients_upload(server);
  a_partners_unusable_certificate_is_skipped_only_on_request();
  wrapped_key_sets_need_their_transport_keys();
  mcptt_keychain_free(server);
}
