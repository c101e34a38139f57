/* The relaying function of docs/c.md, which ffi/test cuts out. */
#include "c/check.h"

#include "originate.inc"

int main(void) {
  static saved call;
  mcptt_outgoing *head;
  mcptt_buffer *wire;
  mcptt_incoming *next;
  set_up();
  load(&call, "emergency-call.sip");
  mcptt_request request = request_in(&call, "INVITE");
  FAILS(originate(&request, USER, server_keys, spk, full, "v=0\r\n", &head, &wire), UNKNOWN_KEY, "");
  CHECK(!head && !wire);
  FAILS(originate(&request, USER, client_keys, NULL, full, "v=0\r\n", &head, &wire), INVALID_KEY, "");
  CHECK(!head && !wire);

  OK(originate(&request, USER, client_keys, spk, full, "v=0\r\ns=own\r\n", &head, &wire));
  CHECK(has(wire, "s=own") && !has(wire, "dispatcher7") && !has(wire, "fire-north"));
  request = request_of(MCPTT_ROLE_CONTROLLING, "INVITE", mcptt_outgoing_get(head, MCPTT_ITEM_HEADERS, 0), wire);
  OK(mcptt_receive(&request, server_keys, full, &next));
  CHECK(mcptt_incoming_priority(next) == MCPTT_PRIORITY_EMERGENCY);
  SAME(mcptt_incoming_get(next, MCPTT_ITEM_SENDER, 0), USER);
  mcptt_incoming_free(next);
  mcptt_buffer_free(wire);
  mcptt_outgoing_free(head);
  return finish();
}
