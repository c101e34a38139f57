/* Recognising a request. */
#include "requests.h"

#define CHANGE INFO("'session-type': 'adhoc', " TO_GROUP) "," LIST(ENTRY(BOB ";method=INVITE") "," ENTRY(CAROL ";method=BYE"))
#define COMMAND "{'document': {'command-list': {'affiliate': {'group': ['sip:in@x']}, 'de-affiliate': {'group': ['sip:out@x']}}}}"

mcptt_error *receive(mcptt_role role, const char *method, const char *headers, const char *parts, const mcptt_hop *hop,
                     mcptt_incoming **out) {
  mcptt_body *body = from_json(parts);
  mcptt_buffer *wire;
  OK(mcptt_encode(body, csk, hop, &wire));
  mcptt_request request = request_of(role, method, headers, wire);
  mcptt_error *error = mcptt_receive(&request, client_keys, hop, out);
  mcptt_buffer_free(wire);
  mcptt_body_free(body);
  return error;
}

mcptt_incoming *received(mcptt_role role, const char *method, const char *headers, const char *parts) {
  mcptt_incoming *incoming;
  OK(receive(role, method, headers, parts, full, &incoming));
  return incoming;
}

static void the_saved_call_is_an_emergency_call_to_its_group(void) {
  static saved call;
  mcptt_incoming *incoming;
  load(&call, "emergency-call.sip");
  mcptt_request request = request_in(&call, "INVITE");
  FAILS(mcptt_receive(&request, server_keys, full, &incoming), UNKNOWN_KEY, "");
  /* A header in Latin-1 must not refuse it. */
  *strstr(call.head, "ue-4711") = '\xfc';
  OK(mcptt_receive(&request, client_keys, full, &incoming));
  CHECK(mcptt_incoming_procedure(incoming) == MCPTT_PROCEDURE_PREARRANGED_CALL);
  CHECK(mcptt_incoming_priority(incoming) == MCPTT_PRIORITY_EMERGENCY);
  SAME(mcptt_incoming_get(incoming, MCPTT_ITEM_DESCRIPTION, 0), "prearranged group call (emergency)");
  SAME(mcptt_incoming_get(incoming, MCPTT_ITEM_TARGET, 0), GROUP);
  SAME(mcptt_incoming_get(incoming, MCPTT_ITEM_TARGET, 1), NULL);
  SAME(mcptt_incoming_get(incoming, MCPTT_ITEM_CLIENT_ID, 0), "urn:uuid:7d9e4a52-1c3b-4f60-8a27-5b0c9e1d3f84");
  SAME(mcptt_incoming_get(incoming, 999, 0), NULL);
  SAME(item(mcptt_incoming_body(incoming), "emergency-ind"), "true");
  CHECK(mcptt_body_key_id(mcptt_incoming_body(incoming), NULL));

  SAME(mcptt_incoming_get(incoming, MCPTT_ITEM_SENDER, 0), NULL);
  OK(mcptt_incoming_set(incoming, MCPTT_FACT_SENT_BY, USER));
  /* The value may be one that the handle has lent. */
  OK(mcptt_incoming_set(incoming, MCPTT_FACT_SENT_BY, mcptt_incoming_get(incoming, MCPTT_ITEM_SENDER, 0)));
  SAME(mcptt_incoming_get(incoming, MCPTT_ITEM_SENDER, 0), USER);
  mcptt_incoming_free(incoming);
}

static void each_request_says_what_it_is_and_for_whom(void) {
  const struct {
    mcptt_role role;
    mcptt_procedure procedure;
    const char *method, *headers, *parts;
    mcptt_item item;
    const char *first, *second;
  } rows[] = {
      {MCPTT_ROLE_ORIGINATING, MCPTT_PROCEDURE_CHAT_CALL, "INVITE", TAGS, INFO("'session-type': 'chat', " TO_GROUP),
       MCPTT_ITEM_GROUP, GROUP, NULL},
      {MCPTT_ROLE_ORIGINATING, MCPTT_PROCEDURE_PRIVATE_CALL, "INVITE", TAGS, PRIVATE_CALL(""), MCPTT_ITEM_USER, BOB, NULL},
      {MCPTT_ROLE_ORIGINATING, MCPTT_PROCEDURE_PRIVATE_CALL, "INVITE", TAGS "Answer-Mode: Manual\r\n", PRIVATE_CALL(""),
       MCPTT_ITEM_COMMENCEMENT, "manual", NULL},
      {MCPTT_ROLE_ORIGINATING, MCPTT_PROCEDURE_PRIVATE_CALL, "INVITE", TAGS,
       PRIVATE_CALL(", 'call-to-functional-alias-ind': true"), MCPTT_ITEM_ALIAS, BOB, NULL},
      {MCPTT_ROLE_ORIGINATING, MCPTT_PROCEDURE_FIRST_TO_ANSWER_CALL, "INVITE", TAGS, FIRST_TO_ANSWER(""), MCPTT_ITEM_USER,
       BOB, CAROL},
      {MCPTT_ROLE_ORIGINATING, MCPTT_PROCEDURE_UPGRADE, "INVITE", URGENT IN_DIALOG, INFO(GROUP_CALL EMERGENCY),
       MCPTT_ITEM_GROUP, GROUP, NULL},
      {MCPTT_ROLE_ORIGINATING, MCPTT_PROCEDURE_ALERT, "MESSAGE", TAGS, INFO(TO_GROUP ", 'alert-ind': true"),
       MCPTT_ITEM_GROUP, GROUP, NULL},
      {MCPTT_ROLE_ORIGINATING, MCPTT_PROCEDURE_ALERT_CANCELLATION, "MESSAGE", TAGS, INFO(TO_GROUP ", 'alert-ind': false"),
       MCPTT_ITEM_GROUP, GROUP, NULL},
      {MCPTT_ROLE_ORIGINATING, MCPTT_PROCEDURE_USER_REGROUP, "MESSAGE", TAGS, INFO("'mcptt-client-id': 'urn:uuid:1'") "," REGROUP,
       MCPTT_ITEM_USER, BOB, CAROL},
      {MCPTT_ROLE_ORIGINATING, MCPTT_PROCEDURE_PARTICIPANTS_CHANGE, "INVITE", IN_DIALOG, CHANGE, MCPTT_ITEM_USER, BOB, NULL},
      {MCPTT_ROLE_ORIGINATING, MCPTT_PROCEDURE_PARTICIPANTS_CHANGE, "INVITE", IN_DIALOG, CHANGE, MCPTT_ITEM_REMOVED, CAROL, NULL},
      {MCPTT_ROLE_CLIENT, MCPTT_PROCEDURE_AFFILIATION_COMMAND, "MESSAGE", "", COMMAND, MCPTT_ITEM_GROUP, "sip:in@x", NULL},
      {MCPTT_ROLE_CLIENT, MCPTT_PROCEDURE_AFFILIATION_COMMAND, "MESSAGE", "", COMMAND, MCPTT_ITEM_REMOVED, "sip:out@x", NULL},
      {MCPTT_ROLE_ORIGINATING, MCPTT_PROCEDURE_SUBSCRIPTION, "SUBSCRIBE", "Event: conference\r\n", INFO(TO_GROUP),
       MCPTT_ITEM_TOPIC, "participants", NULL},
      {MCPTT_ROLE_ORIGINATING, MCPTT_PROCEDURE_SUBSCRIPTION, "SUBSCRIBE", "Event: conference\r\n", INFO(TO_GROUP),
       MCPTT_ITEM_GROUP, GROUP, NULL},
      {MCPTT_ROLE_ORIGINATING, MCPTT_PROCEDURE_SUBSCRIPTION, "SUBSCRIBE", "Event: presence\r\nExpires: 4294967295\r\n",
       INFO("'mcptt-request-uri': '" USER "'"), MCPTT_ITEM_TOPIC, "affiliations", NULL},
      {MCPTT_ROLE_CONTROLLING, MCPTT_PROCEDURE_PREARRANGED_CALL, "INVITE", TAGS, INFO(GROUP_CALL FROM_USER),
       MCPTT_ITEM_SENDER, USER, NULL},
      {MCPTT_ROLE_NON_CONTROLLING_UP, MCPTT_PROCEDURE_PREARRANGED_CALL, "INVITE", TAGS,
       INFO(GROUP_CALL FROM_USER ", 'associated-group-id': 'sip:own@x'"), MCPTT_ITEM_GROUP, GROUP, NULL},
      {MCPTT_ROLE_NON_CONTROLLING_DOWN, MCPTT_PROCEDURE_INCOMING_CALL, "INVITE", TAGS "Contact: <sip:c>;isfocus\r\n",
       INFO(GROUP_CALL FROM_USER), MCPTT_ITEM_TARGET, GROUP, NULL},
      {MCPTT_ROLE_CLIENT, MCPTT_PROCEDURE_EMERGENCY_CANCELLATION, "INVITE", IN_DIALOG,
       INFO("'emergency-ind': false" FROM_USER), MCPTT_ITEM_SENDER, USER, NULL},
      {MCPTT_ROLE_CLIENT_IN_IDLE_SESSION, MCPTT_PROCEDURE_INCOMING_CALL, "INVITE", IN_DIALOG,
       INFO("'emergency-ind': false" FROM_USER), MCPTT_ITEM_SENDER, USER, NULL},
      {MCPTT_ROLE_CLIENT_IN_IDLE_SESSION, MCPTT_PROCEDURE_RELEASE, "BYE", IN_DIALOG, "", MCPTT_ITEM_SENDER, NULL, NULL},
      {MCPTT_ROLE_CLIENT, MCPTT_PROCEDURE_OTHER, "OPTIONS", "", INFO("'emergency-ind': true"), MCPTT_ITEM_DESCRIPTION,
       "other (emergency)", NULL},
  };
  for (size_t i = 0; i < sizeof rows / sizeof *rows; i++) {
    mcptt_incoming *incoming = received(rows[i].role, rows[i].method, rows[i].headers, rows[i].parts);
    check(incoming && mcptt_incoming_procedure(incoming) == rows[i].procedure, rows[i].parts, __FILE__, __LINE__);
    SAME(mcptt_incoming_get(incoming, rows[i].item, 0), rows[i].first);
    SAME(mcptt_incoming_get(incoming, rows[i].item, 1), rows[i].second);
    mcptt_incoming_free(incoming);
  }
}

static void a_call_by_refer_is_that_call(void) {
  mcptt_incoming *incoming = received(
      MCPTT_ROLE_ORIGINATING, "REFER", "Refer-To: <cid:list@x>\r\nTarget-Dialog: c;local-tag=1;remote-tag=2\r\n",
      "{'headers': [['Content-ID', '<list@x>']], 'document': {'resource-lists': {'list': [{'members': [" ENTRY(
          GROUP "?Content-Type=application/vnd.3gpp.mcptt-info%2Bxml&body=%3Cmcpttinfo%3E%3Cmcptt-Params%3E%3Csession-type%3E"
                "chat%3C/session-type%3E%3C/mcptt-Params%3E%3C/mcpttinfo%3E") "]}]}}}");
  CHECK(mcptt_incoming_procedure(incoming) == MCPTT_PROCEDURE_CHAT_CALL);
  SAME(mcptt_incoming_get(incoming, MCPTT_ITEM_GROUP, 0), GROUP);
  SAME(item(mcptt_incoming_body(incoming), "session-type"), "chat");
  mcptt_incoming_free(incoming);
}

static void a_broken_rule_refuses_a_normal_call_and_no_emergency(void) {
  mcptt_hop *lenient = hop_with(MCPTT_OPTION_ALLOW_OBJECTIONS, NULL);
  mcptt_incoming *incoming;
  mcptt_error *error = receive(MCPTT_ROLE_CONTROLLING, "INVITE", "", INFO(GROUP_CALL FROM_USER), full, &incoming);
  CHECK(mcptt_error_status(error) == 403 && mcptt_error_priority(error) == MCPTT_PRIORITY_NORMAL);
  FAILS(error, PROCEDURE, "Accept-Contact");

  OK(receive(MCPTT_ROLE_CONTROLLING, "INVITE", "", INFO(GROUP_CALL FROM_USER), lenient, &incoming));
  CHECK(mcptt_incoming_get(incoming, MCPTT_ITEM_OBJECTION, 0) != NULL);
  mcptt_incoming_free(incoming);

  incoming = received(MCPTT_ROLE_CONTROLLING, "INVITE", "", INFO(GROUP_CALL FROM_USER EMERGENCY));
  CHECK(mcptt_incoming_get(incoming, MCPTT_ITEM_OBJECTION, 0) != NULL);
  mcptt_incoming_free(incoming);
  mcptt_hop_free(lenient);
}

static void a_configured_priority_must_be_earned(void) {
  static saved xml;
  mcptt_hop *hop;
  mcptt_incoming *incoming;
  load(&xml, "service-configuration.xml");
  OK(mcptt_hop_from_configuration(xml.text, xml.length, MCPTT_SERVICE_MCPTT, MCPTT_LINK_SERVERS, &hop));
  OK(receive(MCPTT_ROLE_CONTROLLING, "INVITE", TAGS "Resource-Priority: mcpttq.13\r\n", INFO(GROUP_CALL FROM_USER), hop, &incoming));
  FAILS(mcptt_incoming_set(incoming, MCPTT_FACT_GROUP_IS_NORMAL, NULL), PROCEDURE, "Resource-Priority is too high");
  OK(mcptt_incoming_set(incoming, MCPTT_FACT_GROUP_IN_EMERGENCY, NULL));
  mcptt_incoming_free(incoming);
  mcptt_hop_free(hop);
}

static void headers_that_could_hide_a_field_are_refused(void) {
  mcptt_incoming *incoming;
  FAILS(receive(MCPTT_ROLE_CLIENT, "BYE", "\r\n" IN_DIALOG, "", full, &incoming), MALFORMED_MIME, "after an empty line");
  FAILS(receive(MCPTT_ROLE_CLIENT, "BYE", "no header\r\n", "", full, &incoming), MALFORMED_MIME, "line 1");
}

void test_procedures(void) {
  the_saved_call_is_an_emergency_call_to_its_group();
  each_request_says_what_it_is_and_for_whom();
  a_call_by_refer_is_that_call();
  a_broken_rule_refuses_a_normal_call_and_no_emergency();
  a_configured_priority_must_be_earned();
  headers_that_could_hide_a_field_are_refused();
}
