/* Relaying a request. */
#include "requests.h"

#define REPORT "{'document': {'location-info': {'items': [{'Report': {'ReportType': 'NonEmergency'}}]}}}"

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
  message next;
  const mcptt_route two[] = {{MCPTT_ROUTE_TO, BOB}, {MCPTT_ROUTE_TO, CAROL}};
  mcptt_error *error = mcptt_incoming_relay(it, two, 2, &next.head, &next.body);
  CHECK(mcptt_error_priority(error) == MCPTT_PRIORITY_EMERGENCY);
  FAILS(error, ARGUMENT, "two destinations");
  mcptt_incoming_free(it);

  it = received(MCPTT_ROLE_ORIGINATING, "INVITE", TAGS, FIRST_TO_ANSWER(""));
  const mcptt_route without[] = {{MCPTT_ROUTE_WITHOUT, CAROL}, {MCPTT_ROUTE_WITHOUT, BOB}, {MCPTT_ROUTE_WITHOUT, ALIAS}};
  OK(mcptt_incoming_set(it, MCPTT_FACT_SENT_BY, USER));
  CHECK(relayed_has(it, without, 0, CAROL) && !relayed_has(it, without, 1, CAROL) && relayed_has(it, without, 1, BOB));
  FAILS(mcptt_incoming_relay(it, without, 2, &next.head, &next.body), PROCEDURE, "may call none");
  FAILS(mcptt_incoming_relay(it, without, 3, &next.head, &next.body), ARGUMENT, "none of a first-to-answer");
  FAILS(mcptt_incoming_relay(it, notice, 1, &next.head, &next.body), ARGUMENT, "this role");
  mcptt_incoming_free(it);

  it = received(MCPTT_ROLE_CONTROLLING, "MESSAGE", TAGS, INFO("'mcptt-client-id': 'urn:uuid:1'" FROM_USER) "," REGROUP);
  const mcptt_route served = {MCPTT_ROUTE_TO_SERVER_OF, BOB};
  CHECK(relayed_has(it, &served, 1, BOB) && !relayed_has(it, &served, 1, CAROL));
  mcptt_incoming_free(it);

  it = received(MCPTT_ROLE_TERMINATING, "BYE", IN_DIALOG, INFO("'release-reason': 'private-call-expiry'"));
  CHECK(relayed_has(it, NULL, 0, "BYE") && relayed_has(it, &(mcptt_route){MCPTT_ROUTE_AS_INFO, NULL}, 1, "INFO"));
  mcptt_incoming_free(it);
}

void test_relays(void) {
  an_emergency_call_passes_every_role();
  each_fact_changes_what_is_relayed();
  each_route_changes_what_is_relayed();
}
