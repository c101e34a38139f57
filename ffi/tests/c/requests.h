/* Requests written out from TS 24.379, for the tests of recognition and relaying. */
#ifndef REQUESTS_H
#define REQUESTS_H

#include "check.h"

#define BOB "sip:bob@mcptt.example"
#define CAROL "sip:carol@mcptt.example"
#define ALIAS "sip:chief@mcptt.example"

#define TAGS                                                                                                           \
  "Accept-Contact: *;+g.3gpp.mcptt;require;explicit\r\n"                                                               \
  "Accept-Contact: *;+g.3gpp.icsi-ref=\"urn%3Aurn-7%3A3gpp-service.ims.icsi.mcptt\";require;explicit\r\n"
#define URGENT TAGS "Resource-Priority: mcpttp.15\r\n"
#define IN_DIALOG "To: <" SERVER ">;tag=1\r\n"

#define TO_GROUP "'mcptt-request-uri': '" GROUP "', 'mcptt-client-id': 'urn:uuid:1'"
#define GROUP_CALL "'session-type': 'prearranged', " TO_GROUP
#define FROM_USER ", 'mcptt-calling-user-id': '" USER "'"
#define EMERGENCY ", 'emergency-ind': true, 'alert-ind': false"
#define PRIVATE_CALL(params) INFO("'session-type': 'private'" params) "," LIST(ENTRY(BOB))
#define FIRST_TO_ANSWER(params) INFO("'session-type': 'first-to-answer'" params) "," LIST(ENTRY(BOB) "," ENTRY(CAROL))
#define REGROUP                                                                                                        \
  "{'document': {'mcpttregroup': {'mcpttregroup-Params': {'regroup-action': 'create', "                                \
  "'mcptt-regroup-uri': 'sip:temporary@x', 'preconfig-group-id': 'sip:template@x', "                                   \
  "'users-for-regroup': {'user': ['" BOB "', '" CAROL "']}}}}}"

/* Encodes these parts under the CSK, and receives them. */
mcptt_error *receive(mcptt_role role, const char *method, const char *headers, const char *parts, const mcptt_hop *hop,
                     mcptt_incoming **out);
mcptt_incoming *received(mcptt_role role, const char *method, const char *headers, const char *parts);

typedef struct {
  mcptt_outgoing *head;
  mcptt_body *body;
} message;

static inline void release(message *it) {
  mcptt_outgoing_free(it->head);
  mcptt_body_free(it->body);
}

static inline const char *header(const message *it, const char *name) {
  const char *found;
  for (size_t i = 0; (found = mcptt_outgoing_get(it->head, MCPTT_ITEM_HEADER_NAME, i)); i++) {
    if (!strcmp(found, name)) return mcptt_outgoing_get(it->head, MCPTT_ITEM_HEADER_VALUE, i);
  }
  return NULL;
}

#endif
