/* Relaying and answering. */
#include "requests.h"

#define REPORT "{'document': {'location-info': {'items': [{'Report': {'ReportType': 'NonEmergency'}}]}}}"

typedef struct {
  mcptt_outgoing *head;
  mcptt_body *body;
} message;

static void release(message *it) {
  mcptt_outgoing_free(it->head);
  mcptt_body_free(it->body);
}

static const char *header(const message *it, const char *name) {
  const char *found;
  for (size_t i = 0; (found = mcptt_outgoing_get(it->head, MCPTT_ITEM_HEADER_NAME, i)); i++) {
    if (!strcmp(found, name)) return mcptt_outgoing_get(it->head, MCPTT_ITEM_HEADER_VALUE, i);
  }
  return NULL;
}

/* Sends a relayed request to the next role, by the wire. */
static mcptt_incoming *arrive(mcptt_role role, const message *it, const mcptt_buffer *wire) {
  char headers[2048];
  mcptt_incoming *incoming;
  snprintf(headers, sizeof headers, "%sContact: <sip:x>%s\r\n", mcptt_outgoing_get(it->head, MCPTT_ITEM_HEADERS, 0),
           mcptt_outgoing_get(it->head, MCPTT_ITEM_CONTACT_PARAMETERS, 0));
  mcptt_request request = request_of(role, mcptt_outgoing_get(it->head, MCPTT_ITEM_METHOD, 0), headers, wire);
  OK(mcptt_receive(&request, server_keys, full, &incoming));
  CHECK(mcptt_incoming_priority(incoming) == MCPTT_PRIORITY_EMERGENCY);
  SAME(mcptt_incoming_get(incoming, MCPTT_ITEM_SENDER, 0), USER);
  SAME(mcptt_incoming_get(incoming, MCPTT_ITEM_OBJECTION, 0), NULL);
  return incoming;
}

static void an_emergency_call_passes_every_role(void) {
  message next;
  mcptt_buffer *wire;
  mcptt_fan_out *fan_out;
  mcptt_incoming *call = received(MCPTT_ROLE_ORIGINATING, "INVITE", URGENT, INFO(GROUP_CALL EMERGENCY ", 'mc-org': 'Mine'"));
  mcptt_error *error = mcptt_incoming_relay(call, NULL, 0, &next.head, &next.body);
  CHECK(!next.head && !next.body && mcptt_error_priority(error) == MCPTT_PRIORITY_EMERGENCY);
  SAME(mcptt_error_warning(error), "141 user unknown to the participating function");
  FAILS(error, PROCEDURE, "MCPTT ID is missing");
  OK(mcptt_incoming_set(call, MCPTT_FACT_SENT_BY, USER));
  OK(mcptt_incoming_relay(call, NULL, 0, &next.head, &next.body));
  mcptt_incoming_free(call);
  CHECK(mcptt_outgoing_status(next.head) == 0);
  SAME(header(&next, "P-Asserted-Identity"), "<" SERVER ">");
  SAME(header(&next, "Resource-Priority"), "mcpttp.15");
  SAME(mcptt_outgoing_get(next.head, MCPTT_ITEM_DROPPED, 0), "mc-org");
  OK(mcptt_encode(next.body, spk, full, &wire));
  call = arrive(MCPTT_ROLE_CONTROLLING, &next, wire);
  mcptt_buffer_free(wire);
  release(&next);

  OK(mcptt_incoming_relay(call, &(mcptt_route){MCPTT_ROUTE_TO_MEMBERS, NULL}, 1, &next.head, &next.body));
  mcptt_incoming_free(call);
  OK(mcptt_fan_out_new(next.body, NULL, full, &fan_out));
  OK(mcptt_fan_out_seal(fan_out, BOB, spk, &wire));
  call = arrive(MCPTT_ROLE_TERMINATING, &next, wire);
  SAME(mcptt_incoming_get(call, MCPTT_ITEM_TARGET, 0), BOB);
  mcptt_fan_out_free(fan_out);
  mcptt_buffer_free(wire);
  release(&next);

  OK(mcptt_incoming_relay(call, NULL, 0, &next.head, &next.body));
  mcptt_incoming_free(call);
  OK(mcptt_encode(next.body, spk, full, &wire));
  call = arrive(MCPTT_ROLE_CLIENT, &next, wire);
  CHECK(mcptt_incoming_procedure(call) == MCPTT_PROCEDURE_INCOMING_CALL);
  SAME(mcptt_incoming_get(call, MCPTT_ITEM_GROUP, 0), GROUP);
  mcptt_incoming_free(call);
  mcptt_buffer_free(wire);
  release(&next);
}

/* The whole relayed request as text, or its error's. */
static bool relayed_has(const mcptt_incoming *incoming, const mcptt_route *route, size_t count, const char *text) {
  message next;
  mcptt_buffer *json;
  mcptt_error *error = mcptt_incoming_relay(incoming, route, count, &next.head, &next.body);
  if (error) {
    mcptt_error_free(error);
    return false;
  }
  OK(mcptt_body_to_json(next.body, &json));
  bool found = has(json, text) || strstr(mcptt_outgoing_get(next.head, MCPTT_ITEM_HEADERS, 0), text) ||
               !strcmp(mcptt_outgoing_get(next.head, MCPTT_ITEM_METHOD, 0), text);
  mcptt_buffer_free(json);
  release(&next);
  return found;
}

static void each_fact_changes_what_is_relayed(void) {
  const mcptt_role up = MCPTT_ROLE_ORIGINATING, focus = MCPTT_ROLE_CONTROLLING, down = MCPTT_ROLE_TERMINATING;
  const char *to_bob = INFO("'session-type': 'private', 'mcptt-request-uri': '" BOB "'" FROM_USER);
  const char *from_focus = TAGS "Contact: <sip:c>;isfocus\r\n";
  const struct {
    mcptt_fact fact;
    mcptt_role role;
    const char *value, *method, *headers, *parts, *text;
    bool appears;
  } rows[] = {
      {MCPTT_FACT_ACTIVE_ALIAS, up, ALIAS, "INVITE", TAGS, INFO(GROUP_CALL ", 'functional-alias-URI': '" ALIAS "'"), ALIAS, true},
      {MCPTT_FACT_ALLOW_LOCATION, up, NULL, "INVITE", TAGS, PRIVATE_CALL("") "," REPORT, "NonEmergency", true},
      {MCPTT_FACT_ALLOW_FORCED_ANSWER, up, NULL, "INVITE", TAGS "Priv-Answer-Mode: Auto\r\n", PRIVATE_CALL(""),
       "Priv-Answer-Mode: Auto", true},
      {MCPTT_FACT_KEEP, up, "Subject", "INVITE", TAGS "Subject: drill\r\n", INFO(GROUP_CALL), "drill", true},
      {MCPTT_FACT_GROUP_IN_IMMINENT_PERIL, focus, NULL, "INVITE", TAGS, INFO(GROUP_CALL FROM_USER), "\"imminentperil-ind\": true", true},
      {MCPTT_FACT_GROUP_IN_EMERGENCY, focus, NULL, "INVITE", TAGS, INFO("'session-type': 'chat', " TO_GROUP FROM_USER),
       "\"emergency-ind\": true", true},
      {MCPTT_FACT_IN_GROUP, focus, "sip:other@x", "INVITE", URGENT IN_DIALOG, INFO(GROUP_CALL FROM_USER EMERGENCY), "sip:other@x", true},
      {MCPTT_FACT_IN_PRIVATE_CALL, focus, NULL, "INVITE", URGENT IN_DIALOG, INFO(GROUP_CALL FROM_USER EMERGENCY), GROUP, false},
      {MCPTT_FACT_PRECONFIGURED_GROUP, focus, "sip:keys@x", "INVITE", TAGS,
       INFO("'session-type': 'adhoc', " TO_GROUP FROM_USER) "," LIST(ENTRY(BOB)), "\"preconfigured-group-id\": \"sip:keys@x\"", true},
      {MCPTT_FACT_DENY_ALERT, focus, NULL, "INVITE", URGENT, INFO(GROUP_CALL FROM_USER ", 'emergency-ind': true, 'alert-ind': true"),
       "\"alert-ind\": false", true},
      {MCPTT_FACT_KEEP_EMERGENCY, focus, NULL, "MESSAGE", TAGS, INFO(TO_GROUP FROM_USER ", 'emergency-ind': false, 'alert-ind': false"),
       "\"emergency-ind\": false", false},
      {MCPTT_FACT_ORGANISATION, focus, "Brigade", "MESSAGE", TAGS, INFO(TO_GROUP FROM_USER ", 'alert-ind': true"),
       "\"mc-org\": \"Brigade\"", true},
      {MCPTT_FACT_REQUIRE_AFFILIATION, focus, NULL, "MESSAGE", TAGS,
       INFO(TO_GROUP FROM_USER ", 'request-type': 'group-selection-change-request'") "," LIST(ENTRY(BOB)), "affiliation-required", true},
      {MCPTT_FACT_ALIAS_HOLDER, focus, CAROL, "MESSAGE", TAGS,
       INFO("'request-type': 'transfer-private-call-request', 'mcptt-called-party-id': '" ALIAS
            "', 'call-to-functional-alias-ind': true" FROM_USER) "," LIST(ENTRY(BOB)), CAROL, true},
      {MCPTT_FACT_HAS_REQUIRED_MEMBERS, MCPTT_ROLE_NON_CONTROLLING_UP, NULL, "INVITE", TAGS,
       INFO(GROUP_CALL FROM_USER ", 'associated-group-id': 'sip:own@x'"), "\"required\": true", true},
      {MCPTT_FACT_ANSWERS_AUTOMATICALLY, down, NULL, "INVITE", from_focus, to_bob, "Answer-Mode: Auto", true},
      {MCPTT_FACT_ANSWERS_MANUALLY, down, NULL, "INVITE", from_focus, to_bob, "Answer-Mode: Manual", true},
  };
  const mcptt_route to_member = {MCPTT_ROUTE_TO, BOB};
  for (size_t i = 0; i < sizeof rows / sizeof *rows; i++) {
    mcptt_incoming *incoming = received(rows[i].role, rows[i].method, rows[i].headers, rows[i].parts);
    size_t count = rows[i].role == focus;
    OK(mcptt_incoming_set(incoming, MCPTT_FACT_SENT_BY, USER));
    bool before = relayed_has(incoming, &to_member, count, rows[i].text);
    OK(mcptt_incoming_set(incoming, rows[i].fact, rows[i].value));
    /* A further alias must not displace the first. */
    OK(mcptt_incoming_set(incoming, MCPTT_FACT_ACTIVE_ALIAS, "sip:second@x"));
    bool after = relayed_has(incoming, &to_member, count, rows[i].text);
    check(before != after && after == rows[i].appears && relayed_has(incoming, &to_member, count, "parts"), rows[i].text,
          __FILE__, __LINE__);
    mcptt_incoming_free(incoming);
  }
}

static void each_route_changes_what_is_relayed(void) {
  mcptt_incoming *it = received(MCPTT_ROLE_CONTROLLING, "INVITE", URGENT, INFO(GROUP_CALL FROM_USER EMERGENCY));
  const mcptt_route notice[] = {{MCPTT_ROUTE_TO, BOB}, {MCPTT_ROUTE_AS_NOTICE, NULL}};
  const mcptt_route update[] = {{MCPTT_ROUTE_TO, BOB}, {MCPTT_ROUTE_AS_RE_INVITE, NULL}};
  CHECK(relayed_has(it, notice, 1, "\"mcptt-request-uri\": \"" BOB) && relayed_has(it, notice, 1, "INVITE"));
  CHECK(relayed_has(it, notice, 2, "MESSAGE"));
  CHECK(relayed_has(it, update, 1, "Accept-Contact") && !relayed_has(it, update, 2, "Accept-Contact"));
  CHECK(relayed_has(it, update, 2, "INVITE"));
  CHECK(relayed_has(it, &(mcptt_route){MCPTT_ROUTE_TO_CONSTITUENT, "sip:part@x"}, 1, "floor-request"));
  mcptt_incoming_free(it);

  it = received(MCPTT_ROLE_ORIGINATING, "INVITE", TAGS, FIRST_TO_ANSWER(""));
  const mcptt_route among[] = {{MCPTT_ROUTE_AMONG, BOB}, {MCPTT_ROUTE_AMONG, CAROL}};
  OK(mcptt_incoming_set(it, MCPTT_FACT_SENT_BY, USER));
  CHECK(relayed_has(it, among, 0, CAROL) && !relayed_has(it, among, 1, CAROL) && relayed_has(it, among, 2, BOB));
  mcptt_incoming_free(it);

  it = received(MCPTT_ROLE_CONTROLLING, "MESSAGE", TAGS, INFO("'mcptt-client-id': 'urn:uuid:1'" FROM_USER) "," REGROUP);
  const mcptt_route served = {MCPTT_ROUTE_TO_SERVER_OF, BOB};
  CHECK(relayed_has(it, &served, 1, BOB) && !relayed_has(it, &served, 1, CAROL));
  mcptt_incoming_free(it);

  it = received(MCPTT_ROLE_TERMINATING, "BYE", IN_DIALOG, INFO("'release-reason': 'private-call-expiry'"));
  CHECK(relayed_has(it, NULL, 0, "BYE") && relayed_has(it, &(mcptt_route){MCPTT_ROUTE_AS_INFO, NULL}, 1, "INFO"));
  mcptt_incoming_free(it);
}

static uint16_t status_of(const mcptt_incoming *incoming, mcptt_answer answer) {
  message it;
  OK(mcptt_incoming_answer(incoming, answer, &it.head, &it.body));
  uint16_t status = mcptt_outgoing_status(it.head);
  release(&it);
  return status;
}

static void a_denied_alert_is_accepted_with_149_and_then_told(void) {
  message it;
  mcptt_incoming *call =
      received(MCPTT_ROLE_CONTROLLING, "INVITE", URGENT, INFO(GROUP_CALL FROM_USER ", 'emergency-ind': true, 'alert-ind': true"));
  CHECK(status_of(call, MCPTT_ANSWER_RINGING) == 180 && status_of(call, MCPTT_ANSWER_PROGRESS) == 183);
  OK(mcptt_incoming_answer(call, MCPTT_ANSWER_FOLLOW_UP, &it.head, &it.body));
  CHECK(!it.head && !it.body);

  OK(mcptt_incoming_set(call, MCPTT_FACT_DENY_ALERT, NULL));
  OK(mcptt_incoming_answer(call, MCPTT_ANSWER_ACCEPT, &it.head, &it.body));
  CHECK(mcptt_outgoing_status(it.head) == 200 && strstr(header(&it, "Warning"), "\"149 "));
  SAME(mcptt_outgoing_get(it.head, MCPTT_ITEM_METHOD, 0), NULL);
  release(&it);
  OK(mcptt_incoming_answer(call, MCPTT_ANSWER_FOLLOW_UP, &it.head, &it.body));
  SAME(mcptt_outgoing_get(it.head, MCPTT_ITEM_METHOD, 0), "INFO");
  SAME(item(it.body, "alert-ind"), "false");
  release(&it);
  mcptt_incoming_free(call);
}

static void an_alert_gets_its_receipt(void) {
  message it;
  mcptt_incoming *alert = received(MCPTT_ROLE_CONTROLLING, "MESSAGE", TAGS, INFO(TO_GROUP FROM_USER ", 'alert-ind': true"));
  OK(mcptt_incoming_answer(alert, MCPTT_ANSWER_FOLLOW_UP, &it.head, &it.body));
  SAME(item(it.body, "alert-ind-rcvd"), "true");
  release(&it);
  mcptt_incoming_free(alert);
}

static void a_refusal_of_priority_goes_back_to_the_client(void) {
  const char *warning = "Warning: 399 cf.example \"120 user is not affiliated to this group\"\r\n";
  message refusal, back;
  mcptt_incoming *first = received(MCPTT_ROLE_ORIGINATING, "INVITE", URGENT, INFO(GROUP_CALL EMERGENCY));
  mcptt_incoming *focus = received(MCPTT_ROLE_CONTROLLING, "INVITE", URGENT, INFO(GROUP_CALL FROM_USER EMERGENCY));
  OK(mcptt_incoming_answer(focus, MCPTT_ANSWER_REFUSE_PRIORITY, &refusal.head, &refusal.body));
  uint16_t status = mcptt_outgoing_status(refusal.head);
  OK(mcptt_incoming_relay_response(first, NULL, 0, status, warning, strlen(warning), refusal.body, &back.head, &back.body));
  CHECK(mcptt_outgoing_status(back.head) == 403 && strstr(header(&back, "Warning"), "\"120 "));
  SAME(item(back.body, "emergency-ind"), "false");
  release(&back);
  release(&refusal);
  mcptt_incoming_free(first);
  mcptt_incoming_free(focus);
}

void test_relays(void) {
  an_emergency_call_passes_every_role();
  each_fact_changes_what_is_relayed();
  each_route_changes_what_is_relayed();
  a_denied_alert_is_accepted_with_149_and_then_told();
  an_alert_gets_its_receipt();
  a_refusal_of_priority_goes_back_to_the_client();
}
