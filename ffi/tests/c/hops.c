/* Each option of a hop, beside the default. */
#include "check.h"

#define CALL INFO("'mcptt-request-uri': '" GROUP "', 'mc-org': 'Brigade', 'associated-group-id': 'sip:own@x'")
#define CALL_AND_LIST CALL "," LIST(ENTRY("sip:bob@x"))

static mcptt_buffer *encoded(const char *parts, const mcptt_hop *hop) {
  mcptt_body *body = from_json(parts);
  mcptt_buffer *wire;
  OK(mcptt_encode(body, csk, hop, &wire));
  mcptt_body_free(body);
  return wire;
}

static mcptt_error *decoding(const mcptt_buffer *wire, const mcptt_hop *hop) {
  mcptt_body *body;
  mcptt_error *error = decode_buffer(wire, client_keys, hop, &body);
  mcptt_body_free(body);
  return error;
}

static void each_sending_option_shows_on_the_wire(void) {
  const struct {
    mcptt_option option;
    bool appears;
    const char *value, *text;
  } rows[] = {
      {MCPTT_OPTION_NO_ENCRYPTION, true, NULL, GROUP},
      {MCPTT_OPTION_NO_SIGNATURES, false, NULL, "<SignatureValue>"},
      {MCPTT_OPTION_WHOLE_LISTS, false, NULL, "<entry"},
      {MCPTT_OPTION_MC1_ENCRYPTED_HOST, true, NULL, "@mc1-encrypted.3gppnetwork.org"},
      {MCPTT_OPTION_ALSO_ENCRYPT, false, "mc-org", "Brigade"},
      {MCPTT_OPTION_EXEMPT, true, "entry/@uri", "sip:bob@x"},
      {MCPTT_OPTION_RELEASE, true, "V18.8.0", "<associated-group-id>sip:own@x<"},
  };
  mcptt_buffer *usual = encoded(CALL_AND_LIST, full);
  for (size_t i = 0; i < sizeof rows / sizeof *rows; i++) {
    mcptt_hop *hop = hop_with(rows[i].option, rows[i].value);
    mcptt_buffer *wire = encoded(CALL_AND_LIST, hop);
    check(has(wire, rows[i].text) == rows[i].appears && has(usual, rows[i].text) != rows[i].appears, rows[i].text,
          __FILE__, __LINE__);
    mcptt_buffer_free(wire);
    mcptt_hop_free(hop);
  }
  mcptt_buffer_free(usual);
}

static void each_demand_is_relaxed_by_its_own_option(void) {
  const struct {
    mcptt_option sending, receiving;
    const char *value;
    mcptt_kind refusal;
  } rows[] = {
      {MCPTT_OPTION_NO_ENCRYPTION, MCPTT_OPTION_ALLOW_CLEAR, NULL, MCPTT_ERROR_NOT_ENCRYPTED},
      {MCPTT_OPTION_NO_SIGNATURES, MCPTT_OPTION_ALLOW_UNSIGNED, NULL, MCPTT_ERROR_UNSIGNED},
      {MCPTT_OPTION_NO_SIGNATURES, MCPTT_OPTION_ALLOW_UNSIGNED_TYPE, INFO_TYPE, MCPTT_ERROR_UNSIGNED},
  };
  for (size_t i = 0; i < sizeof rows / sizeof *rows; i++) {
    mcptt_hop *sender = hop_with(rows[i].sending, NULL), *receiver = hop_with(rows[i].receiving, rows[i].value);
    mcptt_buffer *wire = encoded(CALL, sender);
    fails(decoding(wire, sender), rows[i].refusal, "", __FILE__, __LINE__);
    OK(decoding(wire, receiver));
    mcptt_buffer_free(wire);
    mcptt_hop_free(sender);
    mcptt_hop_free(receiver);
  }
}

static void a_document_under_another_type_needs_pass_through(void) {
  const char *xml = "<mcpttinfo><mcptt-request-uri>" GROUP "</mcptt-request-uri></mcpttinfo>";
  mcptt_hop *hop = hop_with(MCPTT_OPTION_PASS_THROUGH, "text/plain");
  mcptt_buffer *wire;
  FAILS(mcptt_protect("text/plain", xml, strlen(xml), csk, full, &wire), WOULD_LEAK, "");
  OK(mcptt_protect("text/plain", xml, strlen(xml), csk, hop, &wire));
  SAME(mcptt_buffer_data(wire, NULL), xml);
  mcptt_buffer_free(wire);
  mcptt_hop_free(hop);
}

static void strict_refuses_a_deviation(void) {
  mcptt_hop *strict = hop_with(MCPTT_OPTION_STRICT, NULL);
  mcptt_buffer *wire = encoded("{'content-type': '" INFO_TYPE "', 'text': '<mcpttinfo><mcptt-Params/></mcpttinfo>'}", full);
  OK(decoding(wire, full));
  FAILS(decoding(wire, strict), DEVIATION, "namespace");
  mcptt_buffer_free(wire);
  mcptt_hop_free(strict);
}

static void the_size_limit_holds_both_ways(void) {
  mcptt_hop *small = hop_with(MCPTT_OPTION_MAX_BODY_SIZE, "1000");
  mcptt_body *body = from_json(CALL);
  mcptt_buffer *wire;
  FAILS(mcptt_encode(body, csk, small, &wire), LIMIT_EXCEEDED, "1000");
  wire = encoded(CALL, full);
  FAILS(decoding(wire, small), LIMIT_EXCEEDED, "1000");
  mcptt_buffer_free(wire);
  mcptt_body_free(body);
  mcptt_hop_free(small);
}

static void a_refused_option_changes_nothing(void) {
  mcptt_hop *hop = hop_with(MCPTT_OPTION_ALSO_ENCRYPT, "mc-org");
  FAILS(mcptt_hop_set(hop, MCPTT_OPTION_NO_ENCRYPTION, "false"), ARGUMENT, "`value` must be NULL");
  FAILS(mcptt_hop_set(hop, MCPTT_OPTION_EXEMPT, NULL), ARGUMENT, "`value` is NULL");
  FAILS(mcptt_hop_set(hop, MCPTT_OPTION_EXEMPT, "mc_org"), INVALID_VALUE, "did you mean");
  FAILS(mcptt_hop_set(hop, MCPTT_OPTION_RELEASE, "18"), ARGUMENT, "releases");
  FAILS(mcptt_hop_set(hop, MCPTT_OPTION_MAX_BODY_SIZE, "-1"), ARGUMENT, "no number");
  FAILS(mcptt_hop_set(hop, 999, NULL), ARGUMENT, "999");
  mcptt_buffer *wire = encoded(CALL, hop);
  CHECK(has(wire, "<mc-org") && !has(wire, "Brigade") && !has(wire, GROUP));
  mcptt_buffer_free(wire);
  mcptt_hop_free(hop);
}

static void a_configuration_sets_each_link(void) {
  static saved xml;
  mcptt_hop *client, *servers;
  load(&xml, "service-configuration.xml");
  FAILS(mcptt_hop_from_configuration(xml.text, xml.length, MCPTT_SERVICE_MCVIDEO, MCPTT_LINK_CLIENT, &client),
        UNEXPECTED_ROOT, "mcvideoServiceConfig");
  FAILS(mcptt_hop_from_configuration(xml.text, xml.length, MCPTT_SERVICE_MCDATA, MCPTT_LINK_CLIENT, &client),
        UNEXPECTED_ROOT, "mcdataServiceConfig");
  FAILS(mcptt_hop_from_configuration(xml.text, xml.length, 0, MCPTT_LINK_CLIENT, &client), ARGUMENT, "`service`");
  FAILS(mcptt_hop_from_configuration(xml.text, xml.length, MCPTT_SERVICE_MCPTT, 0, &client), ARGUMENT, "`link`");
  OK(mcptt_hop_from_configuration(xml.text, xml.length, MCPTT_SERVICE_MCPTT, MCPTT_LINK_CLIENT, &client));
  OK(mcptt_hop_from_configuration(xml.text, xml.length, MCPTT_SERVICE_MCPTT, MCPTT_LINK_SERVERS, &servers));
  mcptt_buffer *wire = encoded(CALL, client);
  CHECK(has(wire, GROUP) && has(wire, "<SignatureValue>"));
  OK(decoding(wire, client));
  FAILS(decoding(wire, servers), NOT_ENCRYPTED, "");
  mcptt_buffer_free(wire);
  OK(mcptt_hop_set(servers, MCPTT_OPTION_REQUIRE_PRIORITIES, NULL));
  mcptt_hop_free(client);
  mcptt_hop_free(servers);

  strcpy(strstr(xml.text, "<normal-resource"), "</on-network></service-configuration-params></service-configuration-info>");
  OK(mcptt_hop_from_configuration(xml.text, strlen(xml.text), MCPTT_SERVICE_MCPTT, MCPTT_LINK_CLIENT, &client));
  FAILS(mcptt_hop_set(client, MCPTT_OPTION_REQUIRE_PRIORITIES, NULL), MISSING_VALUE, "normal-resource-priority");
  FAILS(mcptt_hop_set(full, MCPTT_OPTION_REQUIRE_PRIORITIES, NULL), ARGUMENT, "no service configuration");
  mcptt_hop_free(client);
}

void test_hops(void) {
  each_sending_option_shows_on_the_wire();
  each_demand_is_relaxed_by_its_own_option();
  a_document_under_another_type_needs_pass_through();
  strict_refuses_a_deviation();
  the_size_limit_holds_both_ways();
  a_refused_option_changes_nothing();
  a_configuration_sets_each_link();
}
