/* An MCPTT client on Sofia-SIP: it uploads its CSK in a REGISTER, makes an emergency group call, and reads the answer.
 *
 *   cc sofia_client.c $(pkg-config --cflags --libs mcptt-codec sofia-sip-ua) -o sofia_client
 *   ./sofia_client 'sip:127.0.0.1:5060;transport=tcp' sip:fire-north@mcptt.example certificate.xml dispatcher7.xml
 */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include <mcptt_codec.h>
#include <sofia-sip/nua.h>
#include <sofia-sip/sip_header.h>

#define USER "sip:dispatcher7@mcptt.example"
#define CLIENT_ID "urn:uuid:6f1c2a54-8d0e-4b7a-9c31-52e7d0a4b9f8"
#define TOKEN "token for " USER
#define SERVER_ID "sip:participating@mcptt.example"
#define ICSI_TAG "+g.3gpp.icsi-ref=\"urn%3Aurn-7%3A3gpp-service.ims.icsi.mcptt\""
#define SDP "v=0\r\no=- 1 1 IN IP4 127.0.0.1\r\ns=-\r\nc=IN IP4 127.0.0.1\r\nt=0 0\r\nm=audio 49152 RTP/AVP 0\r\n"

/* A body with one mcptt-info. Write it with a JSON library if a value could hold a quote. */
#define INFO(params) "{\"parts\": [{\"document\": {\"mcpttinfo\": {\"mcptt-Params\": {" params "}}}}]}"

typedef struct {
  su_root_t *root;
  su_home_t home[1];
  const char *server, *group;
  nua_handle_t *registration, *call;
  mcptt_hop *hop;
  mcptt_key *csk;
  int exit_status;
} client;

/* For what can fail only through a fault on this side. */
static void must(mcptt_error *error) {
  if (error) {
    fprintf(stderr, "%s\n", mcptt_error_text(error));
    exit(2);
  }
}

/* Protects `body`, frees it, and sends it by `method`, which is nua_register or nua_invite. */
static void send_body(client *c, nua_handle_t *handle, void (*method)(nua_handle_t *, tag_type_t, tag_value_t, ...),
                      const char *headers, mcptt_body *body) {
  mcptt_buffer *wire;
  size_t length;
  must(mcptt_encode(body, c->csk, c->hop, &wire));
  const char *data = mcptt_buffer_data(wire, &length);
  method(handle, SIPTAG_CONTENT_TYPE_STR(mcptt_buffer_content_type(wire)),
         SIPTAG_PAYLOAD(sip_payload_create(c->home, data, (isize_t)length)), SIPTAG_HEADER_STR(headers), TAG_END());
  mcptt_buffer_free(wire);
  mcptt_body_free(body);
}

static void upload_csk(client *c, nua_t *nua, const mcptt_keychain *keychain) {
  const char *json = INFO("\"mcptt-access-token\": \"" TOKEN "\", \"mcptt-client-id\": \"" CLIENT_ID "\"");
  mcptt_body *body;
  must(mcptt_body_from_json(json, strlen(json), &body));
  must(mcptt_keychain_upload(keychain, SERVER_ID, time(NULL), body, &c->csk));
  printf("uploading CSK %08x\n", mcptt_key_id(c->csk));
  c->registration = nua_handle(nua, NULL, NUTAG_REGISTRAR(c->server), TAG_END());
  send_body(c, c->registration, nua_register, "Expires: 600000", body);
}

/* TS 24.379 10.1.1.2.1.1 and 6.2.8.1.1. No header names the group or the user. */
static void call_group(client *c, nua_t *nua) {
  const char *headers = "Accept-Contact: *;+g.3gpp.mcptt;require;explicit\r\n"
                        "Accept-Contact: *;" ICSI_TAG ";require;explicit\r\n"
                        "P-Preferred-Service: urn:urn-7:3gpp-service.ims.icsi.mcptt\r\n"
                        "Resource-Priority: mcpttp.15";
  const char *json = su_sprintf(c->home,
                                INFO("\"session-type\": \"prearranged\", \"mcptt-request-uri\": \"%s\", "
                                     "\"emergency-ind\": true, \"alert-ind\": false, \"mcptt-client-id\": \"%s\""),
                                c->group, CLIENT_ID);
  mcptt_body *body;
  must(mcptt_body_from_json(json, strlen(json), &body));
  must(mcptt_body_add_part(body, "application/sdp", SDP, strlen(SDP)));
  c->call = nua_handle(nua, NULL, SIPTAG_TO_STR(SERVER_ID), NUTAG_URL(c->server), TAG_END());
  send_body(c, c->call, nua_invite, headers, body);
}

/* Returns whether the answer is sound. An mcptt-info in it says what stands of the emergency. */
static bool read_answer(client *c, const sip_t *sip) {
  const sip_content_type_t *type = sip->sip_content_type;
  const sip_payload_t *payload = sip->sip_payload;
  const mcptt_key *csk = c->csk;
  mcptt_key_store *keys;
  mcptt_body *body;
  mcptt_buffer *emergency = NULL;
  must(mcptt_key_store_new(&csk, 1, &keys));
  mcptt_error *error = mcptt_decode(type ? sip_header_as_string(c->home, (const sip_header_t *)type) : "",
                                    payload ? payload->pl_data : NULL, payload ? payload->pl_len : 0, keys, c->hop, &body);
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

static void on_event(nua_event_t event, int status, const char *phrase, nua_t *nua, nua_magic_t *magic,
                     nua_handle_t *handle, nua_hmagic_t *handle_magic, const sip_t *sip, tagi_t tags[]) {
  client *c = magic;
  (void)phrase, (void)handle, (void)handle_magic, (void)tags;
  if (status < 200) return;
  if (event == nua_r_register && !c->call) {
    printf("REGISTER: %d\n", status);
    if (status < 300) call_group(c, nua);
    else nua_shutdown(nua);
  } else if (event == nua_r_invite) {
    printf("INVITE: %d\n", status);
    if (sip && read_answer(c, sip) && status < 300) c->exit_status = 0;
    nua_shutdown(nua);
  } else if (event == nua_r_shutdown) {
    su_root_break(c->root);
  }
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
  if (argc != 5) return fprintf(stderr, "usage: %s SERVER GROUP CERTIFICATE KEY_SET\n", argv[0]), 2;
  client c = {.home = {SU_HOME_INIT(c)}, .server = argv[1], .group = argv[2], .exit_status = 1};
  mcptt_keychain *keychain = load_keychain(&argv[3]);
  must(mcptt_hop_new(&c.hop));

  su_init();
  c.root = su_root_create(NULL);
  nua_t *nua = nua_create(c.root, on_event, &c, NUTAG_URL("sip:127.0.0.1:*;transport=tcp"), NUTAG_MEDIA_ENABLE(0),
                          NUTAG_OUTBOUND("no-natify no-validate no-options-keepalive"),
                          NUTAG_M_FEATURES("+g.3gpp.mcptt;" ICSI_TAG), SIPTAG_FROM_STR("sip:ue7@ims.example"), TAG_END());
  if (!nua) return fprintf(stderr, "cannot start Sofia-SIP\n"), 2;
  upload_csk(&c, nua, keychain);
  su_root_run(c.root);

  nua_destroy(nua);
  su_root_destroy(c.root);
  su_home_deinit(c.home);
  su_deinit();
  mcptt_key_free(c.csk);
  mcptt_hop_free(c.hop);
  mcptt_keychain_free(keychain);
  return c.exit_status;
}
