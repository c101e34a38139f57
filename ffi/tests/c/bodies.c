/* A decoded body: its parts, items, priority and JSON. */
#include "check.h"

#define LOCATION_TYPE "application/vnd.3gpp.mcptt-location-info+xml"

static void the_saved_call_shows_its_parts_and_items(void) {
  static saved call;
  mcptt_body *body;
  mcptt_buffer *part;
  uint32_t id;
  load(&call, "emergency-call.sip");
  OK(mcptt_decode(call.content_type, call.body, call.body_length, client_keys, full, &body));
  CHECK(mcptt_body_priority(body) == MCPTT_PRIORITY_EMERGENCY && mcptt_body_key_id(body, &id) && id == CSK_ID);
  SAME(mcptt_body_deviation(body, 0), NULL);
  SAME(item(body, "mcptt-request-uri"), GROUP);
  SAME(item(body, "/mcpttinfo/mcptt-Params/alert-ind"), "false");
  SAME(item(body, "imminentperil-ind"), NULL);
  FAILS(mcptt_body_items(body, "emergency_ind", &part), INVALID_VALUE, "did you mean");
  FAILS(mcptt_body_items(body, "mcptt-Params", &part), INVALID_VALUE, "several");

  OK(mcptt_body_part(body, 0, &part));
  SAME(mcptt_buffer_content_type(part), "application/sdp");
  CHECK(has(part, "m=audio 49152"));
  mcptt_buffer_free(part);
  OK(mcptt_body_part(body, 1, &part));
  SAME(mcptt_buffer_content_type(part), INFO_TYPE);
  CHECK(has(part, "<mcpttURI>" GROUP "</mcpttURI>"));
  mcptt_buffer_free(part);
  OK(mcptt_body_part(body, 2, &part));
  CHECK(part == NULL);
  mcptt_body_free(body);
}

static void each_priority_has_its_number(void) {
  const char *parts[] = {"", INFO("'imminentperil-ind': true"), INFO("'emergency-ind': true"), INFO("'alert-ind': true")};
  const mcptt_priority expected[] = {MCPTT_PRIORITY_NORMAL, MCPTT_PRIORITY_IMMINENT_PERIL, MCPTT_PRIORITY_EMERGENCY,
                                     MCPTT_PRIORITY_EMERGENCY_ALERT};
  for (size_t i = 0; i < 4; i++) {
    mcptt_body *body = from_json(parts[i]);
    CHECK(mcptt_body_priority(body) == expected[i] && (i == 0 || expected[i] > expected[i - 1]));
    CHECK(!mcptt_body_key_id(body, NULL));
    mcptt_body_free(body);
  }
}

static void several_values_each_end_in_nul(void) {
  mcptt_body *body = from_json(LIST(ENTRY("sip:a@x") "," ENTRY("sip:b@x")));
  mcptt_buffer *values;
  size_t length;
  OK(mcptt_body_items(body, "entry/@uri", &values));
  const char *data = mcptt_buffer_data(values, &length);
  CHECK(length == 16 && !memcmp(data, "sip:a@x\0sip:b@x\0", 16));
  mcptt_buffer_free(values);
  mcptt_body_free(body);
}

/* The released file has the body two spaces further in, after its start line and headers. */
static void the_json_is_that_of_the_release(void) {
  static saved released;
  mcptt_body *body;
  mcptt_buffer *json;
  load(&released, "released/call.json");
  char *start = strstr(released.text, "\"body\": ") + strlen("\"body\": ");
  *strrchr(start, '}') = 0;
  for (char *at = start; (at = strstr(at, "\n  ")); at++) memmove(at + 1, at + 3, strlen(at + 3) + 1);
  *strrchr(start, '\n') = 0;
  OK(mcptt_body_from_json(start, strlen(start), &body));
  OK(mcptt_body_to_json(body, &json));
  SAME(mcptt_buffer_content_type(json), "application/json");
  SAME(mcptt_buffer_data(json, NULL), start);
  mcptt_buffer_free(json);
  mcptt_body_free(body);
}

static void an_error_in_json_names_the_key_and_not_the_value(void) {
  const char *json = "{\"parts\": [{\"document\": {\"mcpttinfo\": {\"mcptt-Params\": {\"alert-ind\": \"sip:a@x\"}}}}]}";
  mcptt_body *body;
  mcptt_error *error = mcptt_body_from_json(json, strlen(json), &body);
  CHECK(!strstr(mcptt_error_text(error), "sip:a@x"));
  FAILS(error, JSON, "alert-ind");
  FAILS(mcptt_body_from_json("\"\xff\"", 3, &body), JSON, "");
}

static void added_parts_keep_their_octets_and_sdp_comes_first(void) {
  mcptt_body *body = from_json(INFO(""));
  mcptt_buffer *wire, *part;
  size_t length;
  OK(mcptt_body_add_part(body, "application/sdp", "v=1\r\n", 5));
  OK(mcptt_body_add_part(body, "application/vnd.3gpp.mcdata-payload", "\x03\0\xff", 3));
  OK(mcptt_body_add_part(body, "application/sdp", "v=0\r\n", 5));
  OK(mcptt_encode(body, csk, full, &wire));
  mcptt_body_free(body);
  OK(decode_buffer(wire, client_keys, full, &body));
  OK(mcptt_body_part(body, 0, &part));
  SAME(mcptt_buffer_data(part, NULL), "v=0\r\n");
  mcptt_buffer_free(part);
  OK(mcptt_body_part(body, 2, &part));
  CHECK(!memcmp(mcptt_buffer_data(part, &length), "\x03\0\xff", 4) && length == 3);
  mcptt_buffer_free(part);
  mcptt_buffer_free(wire);
  mcptt_body_free(body);
}

static void an_emergency_that_is_added_as_xml_does_not_pass_for_normal(void) {
  const char *xml = "<mcpttinfo><mcptt-Params><emergency-ind>true</emergency-ind></mcptt-Params></mcpttinfo>";
  mcptt_body *body = from_json("");
  mcptt_buffer *buffer;
  OK(mcptt_body_add_part(body, INFO_TYPE, xml, strlen(xml)));
  CHECK(mcptt_body_priority(body) == MCPTT_PRIORITY_UNKNOWN);
  FAILS(mcptt_body_items(body, "emergency-ind", &buffer), INVALID_VALUE, "octets alone");
  OK(mcptt_encode(body, csk, full, &buffer));
  CHECK(has(buffer, "<emergency-ind type=\"Encrypted\">"));
  mcptt_buffer_free(buffer);
  mcptt_body_free(body);

  body = from_json("");
  OK(mcptt_body_add_part(body, "multipart/mixed;boundary=b", "--b--", 5));
  CHECK(mcptt_body_priority(body) == MCPTT_PRIORITY_UNKNOWN);
  mcptt_body_free(body);
}

static void an_inner_message_gives_its_body(void) {
  mcptt_body *body = from_json("{'message': {'start-line': 'REGISTER sip:x SIP/2.0', 'headers': [], "
                               "'body': {'parts': [" INFO("'mcptt-client-id': 'urn:uuid:1'") "]}}}");
  mcptt_buffer *part;
  FAILS(mcptt_body_items(body, "mcptt-client-id", &part), INVALID_VALUE, "a message inside");
  SAME(item(body, "mc-org"), NULL);
  OK(mcptt_body_part(body, 0, &part));
  SAME(mcptt_buffer_content_type(part), INFO_TYPE);
  CHECK(has(part, "urn:uuid:1"));
  mcptt_buffer_free(part);
  mcptt_body_free(body);
}

static void an_emergency_with_a_faulty_location_is_not_lost(void) {
  const char *location = "<location-info xmlns=\"urn:3gpp:ns:mcpttLocationInfo:1.0\"><Report>text</Report></location-info>";
  mcptt_body *body = from_json(INFO("'emergency-ind': true"));
  mcptt_hop *lenient = hop_with(MCPTT_OPTION_KEEP_UNREADABLE_PARTS, NULL);
  mcptt_buffer *wire, *values;
  OK(mcptt_body_add_part(body, LOCATION_TYPE, location, strlen(location)));
  OK(mcptt_encode(body, csk, full, &wire));
  mcptt_body_free(body);

  mcptt_error *error = decode_buffer(wire, client_keys, full, &body);
  CHECK(mcptt_error_priority(error) == MCPTT_PRIORITY_EMERGENCY && mcptt_error_status(error) == 400);
  SAME(mcptt_error_warning(error), NULL);
  FAILS(error, INVALID_VALUE, "/location-info/Report");

  OK(decode_buffer(wire, client_keys, lenient, &body));
  CHECK(mcptt_body_priority(body) == MCPTT_PRIORITY_EMERGENCY && strstr(mcptt_body_deviation(body, 0), LOCATION_TYPE));
  FAILS(mcptt_body_items(body, "longitude", &values), INVALID_VALUE, "could not be read");
  mcptt_body_free(body);
  mcptt_buffer_free(wire);
  mcptt_hop_free(lenient);
}

void test_bodies(void) {
  the_saved_call_shows_its_parts_and_items();
  each_priority_has_its_number();
  several_values_each_end_in_nul();
  the_json_is_that_of_the_release();
  an_error_in_json_names_the_key_and_not_the_value();
  added_parts_keep_their_octets_and_sdp_comes_first();
  an_emergency_that_is_added_as_xml_does_not_pass_for_normal();
  an_inner_message_gives_its_body();
  an_emergency_with_a_faulty_location_is_not_lost();
}
