/* Every pointer as NULL, and every text as Latin-1. */
#include "requests.h"

#define LATIN_1 "sip:m\xfcller@x"

/* Each call must fail, name the parameter, and clear whatever output it was given. */
#define WRONG(name, call)                                                                                              \
  do {                                                                                                                 \
    memset(&out, 0xAA, sizeof out);                                                                                    \
    mcptt_error *error = call;                                                                                         \
    CHECK(mcptt_error_status(error) == 500);                                                                           \
    FAILS(error, ARGUMENT, "`" name "`");                                                                              \
    CHECK(is_cleared(#call));                                                                                          \
  } while (0)

static struct {
  mcptt_key *key;
  mcptt_key_store *store;
  mcptt_hop *hop;
  mcptt_buffer *buffer;
  mcptt_body *body;
  mcptt_fan_out *fan_out;
  mcptt_incoming *incoming;
  mcptt_outgoing *head;
  mcptt_keychain *keychain;
  mcptt_replay_guard *guard;
  unsigned char again;
} out;

static bool is_cleared(const char *call) {
#define IS_LEFT(member) (strstr(call, "&out." #member) && out.member)
  return !(IS_LEFT(store) || IS_LEFT(hop) || IS_LEFT(buffer) || IS_LEFT(body) || IS_LEFT(fan_out) || IS_LEFT(incoming) ||
           IS_LEFT(head) || IS_LEFT(guard) || IS_LEFT(again) || IS_LEFT(keychain) ||
           (!strstr(call, "&out.keychain") && IS_LEFT(key)));
}

static void of_keys_and_hops(void) {
  const char *secret = "0123456789abcdef";
  WRONG("secret", mcptt_key_new(NULL, 16, 1, USER, NULL, &out.key));
  WRONG("secret", mcptt_key_new(secret, (size_t)-1, 1, USER, NULL, &out.key));
  WRONG("identity", mcptt_key_new(secret, 16, 1, NULL, NULL, &out.key));
  WRONG("identity", mcptt_key_new(secret, 16, 1, LATIN_1, NULL, &out.key));
  WRONG("receive_identity", mcptt_key_new(secret, 16, 1, USER, LATIN_1, &out.key));
  WRONG("out", mcptt_key_new(secret, 16, 1, USER, NULL, NULL));
  WRONG("keys", mcptt_key_store_new(NULL, 1, &out.store));
  WRONG("keys[i]", mcptt_key_store_new((const mcptt_key *[]){csk, NULL}, 2, &out.store));
  WRONG("out", mcptt_key_store_new(NULL, 0, NULL));
  WRONG("out", mcptt_hop_new(NULL));
  WRONG("xml", mcptt_hop_from_configuration(NULL, 1, MCPTT_SERVICE_MCPTT, MCPTT_LINK_CLIENT, &out.hop));
  WRONG("out", mcptt_hop_from_configuration("", 0, MCPTT_SERVICE_MCPTT, MCPTT_LINK_CLIENT, NULL));
  WRONG("hop", mcptt_hop_set(NULL, MCPTT_OPTION_STRICT, NULL));
  WRONG("value", mcptt_hop_set(full, MCPTT_OPTION_EXEMPT, LATIN_1));
}

static void of_the_codec(void) {
  WRONG("content_type", mcptt_protect(NULL, "", 0, csk, full, &out.buffer));
  WRONG("content_type", mcptt_protect(LATIN_1, "", 0, csk, full, &out.buffer));
  WRONG("data", mcptt_protect("", NULL, 1, csk, full, &out.buffer));
  WRONG("hop", mcptt_protect("", "", 0, csk, NULL, &out.buffer));
  WRONG("out", mcptt_protect("", "", 0, csk, full, NULL));
  WRONG("content_type", mcptt_open(NULL, "", 0, client_keys, full, &out.buffer));
  WRONG("content_type", mcptt_open(LATIN_1, "", 0, client_keys, full, &out.buffer));
  WRONG("data", mcptt_open("", NULL, 1, client_keys, full, &out.buffer));
  WRONG("keys", mcptt_open("", "", 0, NULL, full, &out.buffer));
  WRONG("hop", mcptt_open("", "", 0, client_keys, NULL, &out.buffer));
  WRONG("out", mcptt_open("", "", 0, client_keys, full, NULL));
  WRONG("content_type", mcptt_reprotect(NULL, "", 0, client_keys, full, spk, full, &out.buffer));
  WRONG("content_type", mcptt_reprotect(LATIN_1, "", 0, client_keys, full, spk, full, &out.buffer));
  WRONG("data", mcptt_reprotect("", NULL, 1, client_keys, full, spk, full, &out.buffer));
  WRONG("keys", mcptt_reprotect("", "", 0, NULL, full, spk, full, &out.buffer));
  WRONG("hop", mcptt_reprotect("", "", 0, client_keys, NULL, spk, full, &out.buffer));
  WRONG("next_hop", mcptt_reprotect("", "", 0, client_keys, full, spk, NULL, &out.buffer));
  WRONG("out", mcptt_reprotect("", "", 0, client_keys, full, spk, full, NULL));
  WRONG("content_type", mcptt_decode(NULL, "", 0, client_keys, full, &out.body));
  WRONG("content_type", mcptt_decode(LATIN_1, "", 0, client_keys, full, &out.body));
  WRONG("data", mcptt_decode("", NULL, 1, client_keys, full, &out.body));
  WRONG("keys", mcptt_decode("", "", 0, NULL, full, &out.body));
  WRONG("hop", mcptt_decode("", "", 0, client_keys, NULL, &out.body));
  WRONG("out", mcptt_decode("", "", 0, client_keys, full, NULL));
}

static void of_bodies(mcptt_body *body) {
  mcptt_fan_out *fan_out;
  WRONG("body", mcptt_encode(NULL, csk, full, &out.buffer));
  WRONG("hop", mcptt_encode(body, csk, NULL, &out.buffer));
  WRONG("out", mcptt_encode(body, csk, full, NULL));
  WRONG("json", mcptt_body_from_json(NULL, 1, &out.body));
  WRONG("out", mcptt_body_from_json("", 0, NULL));
  WRONG("body", mcptt_body_to_json(NULL, &out.buffer));
  WRONG("out", mcptt_body_to_json(body, NULL));
  WRONG("body", mcptt_body_add_part(NULL, "a/b", "", 0));
  WRONG("content_type", mcptt_body_add_part(body, NULL, "", 0));
  WRONG("content_type", mcptt_body_add_part(body, LATIN_1, "", 0));
  WRONG("data", mcptt_body_add_part(body, "a/b", NULL, 1));
  WRONG("body", mcptt_body_part(NULL, 0, &out.buffer));
  WRONG("out", mcptt_body_part(body, 0, NULL));
  WRONG("body", mcptt_body_items(NULL, "mc-org", &out.buffer));
  WRONG("path", mcptt_body_items(body, NULL, &out.buffer));
  WRONG("path", mcptt_body_items(body, LATIN_1, &out.buffer));
  WRONG("out", mcptt_body_items(body, "mc-org", NULL));
  WRONG("body", mcptt_fan_out_new(NULL, NULL, full, &out.fan_out));
  WRONG("path", mcptt_fan_out_new(body, LATIN_1, full, &out.fan_out));
  WRONG("hop", mcptt_fan_out_new(body, NULL, NULL, &out.fan_out));
  WRONG("out", mcptt_fan_out_new(body, NULL, full, NULL));
  OK(mcptt_fan_out_new(body, NULL, full, &fan_out));
  WRONG("fan_out", mcptt_fan_out_seal(NULL, BOB, csk, &out.buffer));
  WRONG("member", mcptt_fan_out_seal(fan_out, NULL, csk, &out.buffer));
  WRONG("member", mcptt_fan_out_seal(fan_out, LATIN_1, csk, &out.buffer));
  WRONG("out", mcptt_fan_out_seal(fan_out, BOB, csk, NULL));
  mcptt_fan_out_free(fan_out);
}

#define REQUEST(...) (&(mcptt_request){__VA_ARGS__})
#define BYE REQUEST(MCPTT_ROLE_CLIENT, USER, "BYE", NULL, 0, NULL, 0)

static void of_requests(const mcptt_body *body) {
  const mcptt_role role = MCPTT_ROLE_CLIENT;
  mcptt_incoming *it;
  WRONG("request", mcptt_receive(NULL, client_keys, full, &out.incoming));
  WRONG("role", mcptt_receive(REQUEST(0, USER, "BYE", NULL, 0, NULL, 0), client_keys, full, &out.incoming));
  WRONG("receiver", mcptt_receive(REQUEST(role, NULL, "BYE", NULL, 0, NULL, 0), client_keys, full, &out.incoming));
  WRONG("receiver", mcptt_receive(REQUEST(role, LATIN_1, "BYE", NULL, 0, NULL, 0), client_keys, full, &out.incoming));
  WRONG("method", mcptt_receive(REQUEST(role, USER, NULL, NULL, 0, NULL, 0), client_keys, full, &out.incoming));
  WRONG("method", mcptt_receive(REQUEST(role, USER, LATIN_1, NULL, 0, NULL, 0), client_keys, full, &out.incoming));
  WRONG("headers", mcptt_receive(REQUEST(role, USER, "BYE", NULL, 1, NULL, 0), client_keys, full, &out.incoming));
  WRONG("body", mcptt_receive(REQUEST(role, USER, "BYE", NULL, 0, NULL, 1), client_keys, full, &out.incoming));
  WRONG("keys", mcptt_receive(BYE, NULL, full, &out.incoming));
  WRONG("hop", mcptt_receive(BYE, client_keys, NULL, &out.incoming));
  WRONG("out", mcptt_receive(BYE, client_keys, full, NULL));

  OK(mcptt_receive(BYE, client_keys, full, &it));
  WRONG("incoming", mcptt_incoming_set(NULL, MCPTT_FACT_DENY_ALERT, NULL));
  WRONG("fact", mcptt_incoming_set(it, 0, NULL));
  WRONG("value", mcptt_incoming_set(it, MCPTT_FACT_SENT_BY, NULL));
  WRONG("value", mcptt_incoming_set(it, MCPTT_FACT_SENT_BY, LATIN_1));
  WRONG("value", mcptt_incoming_set(it, MCPTT_FACT_ALLOW_LOCATION, "false"));
  WRONG("incoming", mcptt_incoming_relay(NULL, NULL, 0, &out.head, &out.body));
  WRONG("route", mcptt_incoming_relay(it, NULL, 1, &out.head, &out.body));
  WRONG("kind", mcptt_incoming_relay(it, &(mcptt_route){0}, 1, &out.head, &out.body));
  WRONG("uri", mcptt_incoming_relay(it, (&(mcptt_route){MCPTT_ROUTE_TO, NULL}), 1, &out.head, &out.body));
  WRONG("uri", mcptt_incoming_relay(it, (&(mcptt_route){MCPTT_ROUTE_TO, LATIN_1}), 1, &out.head, &out.body));
  WRONG("uri", mcptt_incoming_relay(it, (&(mcptt_route){MCPTT_ROUTE_AS_NOTICE, BOB}), 1, &out.head, &out.body));
  WRONG("head", mcptt_incoming_relay(it, NULL, 0, NULL, &out.body));
  WRONG("body", mcptt_incoming_relay(it, NULL, 0, &out.head, NULL));
  WRONG("incoming", mcptt_incoming_relay_response(NULL, NULL, 0, 200, "", 0, body, &out.head, &out.body));
  WRONG("route", mcptt_incoming_relay_response(it, NULL, 1, 200, "", 0, body, &out.head, &out.body));
  WRONG("status", mcptt_incoming_relay_response(it, NULL, 0, 0, "", 0, body, &out.head, &out.body));
  WRONG("headers", mcptt_incoming_relay_response(it, NULL, 0, 200, NULL, 1, body, &out.head, &out.body));
  WRONG("head", mcptt_incoming_relay_response(it, NULL, 0, 200, "", 0, body, NULL, &out.body));
  WRONG("body", mcptt_incoming_relay_response(it, NULL, 0, 200, "", 0, body, &out.head, NULL));
  WRONG("incoming", mcptt_incoming_answer(NULL, MCPTT_ANSWER_ACCEPT, NULL, &out.head, &out.body));
  WRONG("answer", mcptt_incoming_answer(it, 200, NULL, &out.head, &out.body));
  WRONG("value", mcptt_incoming_answer(it, MCPTT_ANSWER_ACCEPT, "120", &out.head, &out.body));
  WRONG("value", mcptt_incoming_answer(it, MCPTT_ANSWER_WARNING, "99", &out.head, &out.body));
  WRONG("value", mcptt_incoming_answer(it, MCPTT_ANSWER_REDIRECT, NULL, &out.head, &out.body));
  WRONG("value", mcptt_incoming_answer(it, MCPTT_ANSWER_REDIRECT, LATIN_1, &out.head, &out.body));
  WRONG("head", mcptt_incoming_answer(it, MCPTT_ANSWER_ACCEPT, NULL, NULL, &out.body));
  WRONG("body", mcptt_incoming_answer(it, MCPTT_ANSWER_ACCEPT, NULL, &out.head, NULL));
  mcptt_incoming_free(it);
}

static void of_uploads(mcptt_body *body) {
  static saved files[2];
  mcptt_keychain *it;
  mcptt_replay_guard *guard;
  load(&files[0], "kms/certificate.xml");
  load(&files[1], "kms/server.xml");
  const mcptt_kms_document documents[] = {{files[0].text, files[0].length}, {files[1].text, files[1].length}, {NULL, 1}};
  const mcptt_text latin_1 = LATIN_1;
  const mcptt_transport_key no_secret = {NULL, 32, 1, false};
  WRONG("identity", mcptt_keychain_new(NULL, documents, 2, NULL, 0, 0, &out.keychain));
  WRONG("identity", mcptt_keychain_new(LATIN_1, documents, 2, NULL, 0, 0, &out.keychain));
  WRONG("documents", mcptt_keychain_new(SERVER, NULL, 2, NULL, 0, 0, &out.keychain));
  WRONG("xml", mcptt_keychain_new(SERVER, documents, 3, NULL, 0, 0, &out.keychain));
  WRONG("transport_keys", mcptt_keychain_new(SERVER, documents, 2, NULL, 1, 0, &out.keychain));
  WRONG("secret", mcptt_keychain_new(SERVER, documents, 2, &no_secret, 1, 0, &out.keychain));
  WRONG("out", mcptt_keychain_new(SERVER, documents, 2, NULL, 0, 0, NULL));
  WRONG("since", mcptt_replay_guard_new(1, 300, -1, &out.guard));
  WRONG("out", mcptt_replay_guard_new(1, 300, 0, NULL));

  OK(mcptt_keychain_new(SERVER, documents, 2, NULL, 0, 0, &it));
  OK(mcptt_replay_guard_new(1, 300, 0, &guard));
  WRONG("keychain", mcptt_keychain_upload(NULL, SERVER, 0, body, &out.key));
  WRONG("server", mcptt_keychain_upload(it, NULL, 0, body, &out.key));
  WRONG("server", mcptt_keychain_upload(it, LATIN_1, 0, body, &out.key));
  WRONG("body", mcptt_keychain_upload(it, SERVER, 0, NULL, &out.key));
  WRONG("out", mcptt_keychain_upload(it, SERVER, 0, body, NULL));
  WRONG("keychain", mcptt_keychain_accept(NULL, guard, 0, BYE, NULL, 0, full, &out.incoming, &out.key, (bool *)&out.again));
  WRONG("guard", mcptt_keychain_accept(it, NULL, 0, BYE, NULL, 0, full, &out.incoming, &out.key, (bool *)&out.again));
  WRONG("now", mcptt_keychain_accept(it, guard, -1, BYE, NULL, 0, full, &out.incoming, &out.key, (bool *)&out.again));
  WRONG("request", mcptt_keychain_accept(it, guard, 0, NULL, NULL, 0, full, &out.incoming, &out.key, (bool *)&out.again));
  WRONG("candidates", mcptt_keychain_accept(it, guard, 0, BYE, NULL, 1, full, &out.incoming, &out.key, (bool *)&out.again));
  WRONG("candidates[i]", mcptt_keychain_accept(it, guard, 0, BYE, &latin_1, 1, full, &out.incoming, &out.key, (bool *)&out.again));
  WRONG("hop", mcptt_keychain_accept(it, guard, 0, BYE, NULL, 0, NULL, &out.incoming, &out.key, (bool *)&out.again));
  WRONG("incoming", mcptt_keychain_accept(it, guard, 0, BYE, NULL, 0, full, NULL, &out.key, (bool *)&out.again));
  WRONG("csk", mcptt_keychain_accept(it, guard, 0, BYE, NULL, 0, full, &out.incoming, NULL, (bool *)&out.again));
  WRONG("is_retransmission", mcptt_keychain_accept(it, guard, 0, BYE, NULL, 0, full, &out.incoming, &out.key, NULL));
  mcptt_replay_guard_free(guard);
  mcptt_keychain_free(it);
}

static void what_cannot_fail_gives_nothing_for_null(void) {
  size_t length = 1;
  uint32_t id = 1;
  bool has_news = true;
  CHECK(!mcptt_error_kind(NULL) && !mcptt_error_text(NULL) && !mcptt_error_status(NULL) && !mcptt_error_warning(NULL));
  CHECK(!mcptt_key_id(NULL) && !mcptt_buffer_content_type(NULL) && !mcptt_buffer_data(NULL, &length) && length == 0);
  CHECK(!mcptt_buffer_key_id(NULL, &id) && id == 0 && !mcptt_body_key_id(NULL, NULL) && !mcptt_body_deviation(NULL, 0));
  CHECK(!mcptt_incoming_procedure(NULL) && !mcptt_incoming_get(NULL, MCPTT_ITEM_TARGET, 0) && !mcptt_incoming_body(NULL));
  CHECK(!mcptt_incoming_state_after(NULL, &has_news) && !has_news);
  CHECK(!mcptt_outgoing_status(NULL) && !mcptt_outgoing_get(NULL, MCPTT_ITEM_METHOD, 0));
  CHECK((mcptt_error_priority(NULL) | mcptt_body_priority(NULL) | mcptt_incoming_priority(NULL)) == MCPTT_PRIORITY_UNKNOWN);
  mcptt_error_free(NULL), mcptt_key_free(NULL), mcptt_key_store_free(NULL), mcptt_hop_free(NULL);
  mcptt_buffer_free(NULL), mcptt_body_free(NULL), mcptt_fan_out_free(NULL), mcptt_incoming_free(NULL);
  mcptt_outgoing_free(NULL), mcptt_keychain_free(NULL), mcptt_replay_guard_free(NULL);
}

void test_arguments(void) {
  mcptt_body *body = from_json(INFO(TO_GROUP));
  of_keys_and_hops();
  of_the_codec();
  of_bodies(body);
  of_requests(body);
  of_uploads(body);
  what_cannot_fail_gives_nothing_for_null();
  mcptt_body_free(body);
}
