/* Keys, protect, open, reprotect and fan-out, against the saved emergency call. */
#include "check.h"

static saved call, clear;

static void the_saved_call_opens_to_its_clear_form(void) {
  mcptt_buffer *opened;
  size_t length;
  uint32_t id;
  OK(mcptt_open(call.content_type, call.body, call.body_length, client_keys, full, &opened));
  SAME(mcptt_buffer_data(opened, &length), clear.body);
  CHECK(length == clear.body_length);
  SAME(mcptt_buffer_content_type(opened), clear.content_type);
  CHECK(mcptt_buffer_key_id(opened, &id) && id == CSK_ID && mcptt_key_id(csk) == CSK_ID);
  mcptt_buffer_free(opened);
}

static void protect_hides_the_group_and_refuses_to_run_twice(void) {
  mcptt_buffer *wire, *opened;
  OK(mcptt_protect(clear.content_type, clear.body, clear.body_length, csk, full, &wire));
  CHECK(!has(wire, "fire-north") && has(wire, "<SignatureValue>") && !mcptt_buffer_key_id(wire, NULL));
  OK(open_buffer(wire, client_keys, full, &opened));
  SAME(mcptt_buffer_data(opened, NULL), clear.body);
  mcptt_buffer_free(opened);
  mcptt_buffer_free(wire);

  FAILS(mcptt_protect(call.content_type, call.body, call.body_length, csk, full, &wire), ALREADY_PROTECTED, "already");
  FAILS(mcptt_protect(clear.content_type, clear.body, clear.body_length, NULL, full, &wire), INVALID_KEY, "no key");
  CHECK(wire == NULL);
}

static void reprotect_changes_the_key(void) {
  mcptt_buffer *next, *opened;
  uint32_t id;
  OK(mcptt_reprotect(call.content_type, call.body, call.body_length, client_keys, full, spk, full, &next));
  CHECK(mcptt_buffer_key_id(next, &id) && id == CSK_ID);
  FAILS(open_buffer(next, client_keys, full, &opened), UNKNOWN_KEY, "3a5c0001");
  OK(open_buffer(next, server_keys, full, &opened));
  SAME(mcptt_buffer_data(opened, NULL), clear.body);
  mcptt_buffer_free(opened);
  mcptt_buffer_free(next);
}

static void a_changed_body_is_answered_with_139(void) {
  static saved changed;
  mcptt_buffer *opened;
  load(&changed, "emergency-call.sip");
  *strstr(changed.text, "prearranged") = 'P';
  mcptt_error *error = mcptt_open(changed.content_type, changed.body, changed.body_length, client_keys, full, &opened);
  CHECK(opened == NULL && mcptt_error_status(error) == 403 && mcptt_error_priority(error) == MCPTT_PRIORITY_UNKNOWN);
  SAME(mcptt_error_warning(error), "139 integrity protection check failed");
  FAILS(error, DIGEST_MISMATCH, "part 2");
}

static void a_store_outlives_its_keys_and_holds_old_and_new(void) {
  mcptt_key *key;
  mcptt_key_store *both, *none;
  mcptt_buffer *wire, *opened;
  OK(mcptt_key_new("0123456789abcdef", 16, 0x20000002, USER, NULL, &key));
  OK(mcptt_protect(clear.content_type, clear.body, clear.body_length, key, full, &wire));
  OK(mcptt_key_store_new((const mcptt_key *[]){csk, key}, 2, &both));
  mcptt_key_free(key);
  OK(open_buffer(wire, both, full, &opened));
  mcptt_buffer_free(opened);
  OK(mcptt_open(call.content_type, call.body, call.body_length, both, full, &opened));
  mcptt_buffer_free(opened);
  OK(mcptt_key_store_new(NULL, 0, &none));
  FAILS(open_buffer(wire, none, full, &opened), UNKNOWN_KEY, "20000002");
  FAILS(mcptt_key_new("short", 5, 1, USER, NULL, &key), INVALID_KEY, "16 octets");
  mcptt_key_store_free(none);
  mcptt_key_store_free(both);
  mcptt_buffer_free(wire);
}

static void an_spk_can_differ_by_direction(void) {
  mcptt_key *ours, *theirs;
  mcptt_key_store *at_us, *at_them;
  mcptt_buffer *wire, *opened;
  OK(mcptt_key_new("0123456789abcdef", 16, SPK_ID, "sip:a.example", "sip:b.example", &ours));
  OK(mcptt_key_new("0123456789abcdef", 16, SPK_ID, "sip:a.example", NULL, &theirs));
  OK(mcptt_key_store_new((const mcptt_key *[]){ours}, 1, &at_us));
  OK(mcptt_key_store_new((const mcptt_key *[]){theirs}, 1, &at_them));
  OK(mcptt_protect(clear.content_type, clear.body, clear.body_length, ours, full, &wire));
  FAILS(open_buffer(wire, at_us, full, &opened), MAC_MISMATCH, "");
  OK(open_buffer(wire, at_them, full, &opened));
  mcptt_buffer_free(opened);
  mcptt_buffer_free(wire);
  mcptt_key_store_free(at_us);
  mcptt_key_store_free(at_them);
  mcptt_key_free(ours);
  mcptt_key_free(theirs);
}

static void a_fan_out_outlives_its_body_and_fills_its_path(void) {
  mcptt_body *body = from_json(INFO("'mcptt-request-uri': '" GROUP "', 'mcptt-called-party-id': 'sip:x@y'"));
  mcptt_hop *hop = hop_with(MCPTT_OPTION_WHOLE_LISTS, NULL);
  mcptt_fan_out *fan_out;
  mcptt_buffer *wire;
  FAILS(mcptt_fan_out_new(body, "mc-org", hop, &fan_out), INVALID_VALUE, "exactly one");
  OK(mcptt_fan_out_new(body, "mcptt-called-party-id", hop, &fan_out));
  mcptt_body_free(body);
  mcptt_hop_free(hop);
  FAILS(mcptt_fan_out_seal(fan_out, "sip:\x01", spk, &wire), INVALID_VALUE, "character");
  OK(mcptt_fan_out_seal(fan_out, "sip:bob@mcptt.example", spk, &wire));
  CHECK(!has(wire, "bob@"));
  OK(decode_buffer(wire, server_keys, full, &body));
  SAME(item(body, "mcptt-called-party-id"), "sip:bob@mcptt.example");
  SAME(item(body, "mcptt-request-uri"), GROUP);
  mcptt_body_free(body);
  mcptt_buffer_free(wire);
  mcptt_fan_out_free(fan_out);
}

static void a_hop_without_protection_needs_no_key(void) {
  mcptt_body *body = from_json(INFO("'mcptt-request-uri': '" GROUP "'"));
  mcptt_hop *hop = hop_with(MCPTT_OPTION_NO_ENCRYPTION, NULL);
  mcptt_fan_out *fan_out;
  mcptt_buffer *wire;
  FAILS(mcptt_encode(body, NULL, hop, &wire), INVALID_KEY, "no key");
  OK(mcptt_hop_set(hop, MCPTT_OPTION_NO_SIGNATURES, NULL));
  OK(mcptt_reprotect(call.content_type, call.body, call.body_length, client_keys, full, NULL, hop, &wire));
  SAME(mcptt_buffer_data(wire, NULL), clear.body);
  mcptt_buffer_free(wire);
  OK(mcptt_fan_out_new(body, NULL, hop, &fan_out));
  OK(mcptt_fan_out_seal(fan_out, "sip:bob@x", NULL, &wire));
  CHECK(has(wire, "<mcpttURI>sip:bob@x<"));
  mcptt_buffer_free(wire);
  mcptt_fan_out_free(fan_out);
  mcptt_hop_free(hop);
  mcptt_body_free(body);
}

void test_codec(void) {
  load(&call, "emergency-call.sip");
  load(&clear, "emergency-call-clear.sip");
  the_saved_call_opens_to_its_clear_form();
  protect_hides_the_group_and_refuses_to_run_twice();
  reprotect_changes_the_key();
  a_changed_body_is_answered_with_139();
  a_store_outlives_its_keys_and_holds_old_and_new();
  an_spk_can_differ_by_direction();
  a_fan_out_outlives_its_body_and_fills_its_path();
  a_hop_without_protection_needs_no_key();
}
