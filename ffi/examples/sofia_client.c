/* An MCPTT client on Sofia-SIP: it uploads its CSK in a REGISTER, makes an emergency group call, and reads the answer.
 *
 *   cc sofia_client.c $(pkg-config --cflags --libs mcptt-codec sofia-sip-ua) -o sofia_client
 *   ./sofia_client 'sip:127.0.0.1:5060;transport=tcp' sip:fire-north@mcptt.example certificate.xml dispatcher7.xml
 *
 * It uses nta, not nua, which repeats a body in each refresh: a server refuses a repeated upload as a replay, and takes
 * a repeated emergency-ind for a new emergency. The refreshes, the session timer and the media are left to you.
 */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#define NTA_OUTGOING_MAGIC_T su_root_t

#include <mcptt_codec.h>
#include <sofia-sip/nta.h>
#include <sofia-sip/sip_header.h>

#define USER "sip:dispatcher7@mcptt.example"
#define CLIENT_ID "urn:uuid:6f1c2a54-8d0e-4b7a-9c31-52e7d0a4b9f8"
#define TOKEN "token for " USER
#define IMS_ID "sip:ue7@ims.example"
#define SERVER_ID "sip:participating@mcptt.example"
#define ICSI_TAG "+g.3gpp.icsi-ref=\"urn%3Aurn-7%3A3gpp-service.ims.icsi.mcptt\""
#define SDP "v=0\r\no=- 1 1 IN IP4 127.0.0.1\r\ns=-\r\nc=IN IP4 127.0.0.1\r\nt=0 0\r\nm=audio 49152 RTP/AVP 0\r\ni=speech\r\n"

/* The JSON of a body with one mcptt-info. */
#define INFO(params) "{\"parts\": [{\"document\": {\"mcpttinfo\": {\"mcptt-Params\": {" params "}}}}]}"

typedef struct {
  su_home_t home[1];
  su_root_t *root;
  nta_agent_t *agent;
  const url_string_t *proxy;
  mcptt_hop *hop;
  mcptt_key *csk;
} client;

/* For what can fail only through a fault on this side. */
static void must(mcptt_error *error) {
  if (error) {
    fprintf(stderr, "%s\n", mcptt_error_text(error));
    exit(2);
  }
}

static nta_leg_t *new_dialog(client *c, const char *to) {
  nta_leg_t *leg = nta_leg_tcreate(c->agent, NULL, NULL, SIPTAG_FROM_STR(IMS_ID), SIPTAG_TO_STR(to),
                                   SIPTAG_CALL_ID(sip_call_id_create(c->home, NULL)), TAG_END());
  nta_leg_tag(leg, NULL);
  return leg;
}

static int on_response(su_root_t *root, nta_outgoing_t *request, const sip_t *sip) {
  (void)sip;
  if (nta_outgoing_status(request) >= 200) su_root_break(root);
  return 0;
}

/* Protects `body`, frees it, sends it, and waits for the final response. */
static nta_outgoing_t *transact(client *c, nta_leg_t *leg, const char *method, const char *uri, const char *headers,
                                mcptt_body *body) {
  mcptt_buffer *wire;
  size_t length;
  must(mcptt_encode(body, c->csk, c->hop, &wire));
  const char *data = mcptt_buffer_data(wire, &length);
  const char *address = url_as_string(c->home, nta_agent_contact(c->agent)->m_url);
  nta_outgoing_t *request = nta_outgoing_tcreate(
      leg, on_response, c->root, c->proxy, sip_method_code(method), method, URL_STRING_MAKE(uri),
      SIPTAG_CONTACT_STR(su_sprintf(c->home, "<%s>;+g.3gpp.mcptt;%s", address, ICSI_TAG)), SIPTAG_HEADER_STR(headers),
      SIPTAG_CONTENT_TYPE_STR(mcptt_buffer_content_type(wire)),
      SIPTAG_PAYLOAD(sip_payload_create(c->home, data, (isize_t)length)), TAG_END());
  mcptt_buffer_free(wire);
  mcptt_body_free(body);
  if (!request) fprintf(stderr, "%s cannot be sent\n", method), exit(2);
  su_root_run(c->root);
  printf("%s: %d\n", method, nta_outgoing_status(request));
  return request;
}

static bool upload_csk(client *c, const mcptt_keychain *keychain) {
  const char *json = INFO("\"mcptt-access-token\": \"" TOKEN "\", \"mcptt-client-id\": \"" CLIENT_ID "\"");
  mcptt_body *body;
  must(mcptt_body_from_json(json, strlen(json), &body));
  must(mcptt_keychain_upload(keychain, SERVER_ID, time(NULL), body, &c->csk));
  printf("uploading CSK %08x\n", mcptt_key_id(c->csk));
  nta_leg_t *leg = new_dialog(c, IMS_ID);
  nta_outgoing_t *request = transact(c, leg, "REGISTER", "sip:ims.example", "Expires: 600000", body);
  bool is_registered = nta_outgoing_status(request) < 300;
  nta_outgoing_destroy(request);
  nta_leg_destroy(leg);
  return is_registered;
}

/* Returns whether the answer is sound. An mcptt-info in it says what stands of the emergency. */
static bool read_answer(client *c, const sip_t *sip) {
  const char *type = sip->sip_content_type ? sip_header_as_string(c->home, (sip_header_t *)sip->sip_content_type) : "";
  const sip_payload_t *payload = sip->sip_payload;
  mcptt_key_store *keys;
  mcptt_body *body;
  mcptt_buffer *emergency = NULL;
  for (const sip_warning_t *warning = sip->sip_warning; warning; warning = warning->w_next) puts(warning->w_text);
  must(mcptt_key_store_new((const mcptt_key *[]){c->csk}, 1, &keys));
  mcptt_error *error = mcptt_decode(type, payload ? payload->pl_data : NULL, payload ? payload->pl_len : 0, keys, c->hop, &body);
  if (!error) error = mcptt_body_items(body, "emergency-ind", &emergency);
  if (error) printf("the answer is refused: %s\n", mcptt_error_text(error));
  if (emergency) printf("emergency-ind: %s\n", mcptt_buffer_data(emergency, NULL));
  bool is_sound = !error;
  mcptt_error_free(error);
  mcptt_buffer_free(emergency);
  mcptt_body_free(body);
  mcptt_key_store_free(keys);
  return is_sound;
}

static void acknowledge_and_hang_up(client *c, nta_leg_t *leg, const sip_t *ok) {
  nta_leg_rtag(leg, ok->sip_to->a_tag);
  nta_leg_client_route(leg, ok->sip_record_route, ok->sip_contact);
  nta_outgoing_destroy(nta_outgoing_tcreate(leg, NULL, NULL, c->proxy, SIP_METHOD_ACK, NULL,
                                            SIPTAG_CSEQ(sip_cseq_create(c->home, ok->sip_cseq->cs_seq, SIP_METHOD_ACK)), TAG_END()));
  nta_outgoing_t *bye = nta_outgoing_tcreate(leg, on_response, c->root, c->proxy, SIP_METHOD_BYE, NULL, TAG_END());
  if (bye) su_root_run(c->root);
  nta_outgoing_destroy(bye);
}

/* TS 24.379 10.1.1.2.1.1 and 6.2.8.1.1. */
static bool call_group(client *c, const char *group) {
  const char *headers = "Accept-Contact: *;+g.3gpp.mcptt;require;explicit\r\n"
                        "Accept-Contact: *;" ICSI_TAG ";require;explicit\r\n"
                        "P-Preferred-Service: urn:urn-7:3gpp-service.ims.icsi.mcptt\r\n"
                        "Resource-Priority: mcpttp.15";
  const char *json = su_sprintf(c->home,
                                INFO("\"session-type\": \"prearranged\", \"mcptt-request-uri\": \"%s\", "
                                     "\"emergency-ind\": true, \"alert-ind\": false, \"mcptt-client-id\": \"%s\""),
                                group, CLIENT_ID);
  mcptt_body *body;
  must(mcptt_body_from_json(json, strlen(json), &body));
  must(mcptt_body_add_part(body, "application/sdp", SDP, strlen(SDP)));
  nta_leg_t *leg = new_dialog(c, SERVER_ID);
  nta_outgoing_t *invite = transact(c, leg, "INVITE", SERVER_ID, headers, body);
  msg_t *response = nta_outgoing_getresponse(invite);
  const sip_t *sip = sip_object(response);
  bool is_sound = sip && read_answer(c, sip), is_accepted = nta_outgoing_status(invite) < 300;
  if (is_accepted) acknowledge_and_hang_up(c, leg, sip);
  msg_destroy(response);
  nta_outgoing_destroy(invite);
  nta_leg_destroy(leg);
  return is_sound && is_accepted;
}

static mcptt_keychain *load_keychain(char *paths[2]) {
  static char xml[2][1 << 16];
  mcptt_kms_document documents[2];
  for (int i = 0; i < 2; i++) {
    FILE *file = fopen(paths[i], "rb");
    if (!file) perror(paths[i]), exit(2);
    documents[i] = (mcptt_kms_document){xml[i], fread(xml[i], 1, sizeof xml[i], file)};
    fclose(file);
  }
  mcptt_keychain *keychain;
  must(mcptt_keychain_new(USER, documents, 2, NULL, 0, 0, &keychain));
  explicit_bzero(xml, sizeof xml);
  return keychain;
}

int main(int argc, char *argv[]) {
  /* The group goes into JSON as it is, and no URI has a quote or a backslash. */
  if (argc != 5 || strpbrk(argv[2], "\"\\")) return fprintf(stderr, "give PROXY GROUP-URI CERTIFICATE KEY-SET\n"), 2;
  client c = {.home = {SU_HOME_INIT(c)}, .proxy = URL_STRING_MAKE(argv[1])};
  mcptt_keychain *keychain = load_keychain(&argv[3]);
  must(mcptt_hop_new(&c.hop));
  su_init();
  c.root = su_root_create(NULL);
  c.agent = nta_agent_create(c.root, URL_STRING_MAKE("sip:127.0.0.1:*;transport=tcp"), NULL, NULL, NTATAG_UA(1), TAG_END());
  if (!c.agent) return fprintf(stderr, "cannot start Sofia-SIP\n"), 2;

  bool has_called = upload_csk(&c, keychain) && call_group(&c, argv[2]);

  nta_agent_destroy(c.agent);
  su_root_destroy(c.root);
  su_home_deinit(c.home);
  su_deinit();
  mcptt_key_free(c.csk);
  mcptt_hop_free(c.hop);
  mcptt_keychain_free(keychain);
  return has_called ? 0 : 1;
}
