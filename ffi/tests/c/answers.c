/* Answering a request, and passing a response back. */
#include "requests.h"

static uint16_t status_of(const mcptt_incoming *incoming, mcptt_answer answer) {
  message it;
  OK(mcptt_incoming_answer(incoming, answer, NULL, &it.head, &it.body));
  uint16_t status = mcptt_outgoing_status(it.head);
  release(&it);
  return status;
}

static void a_denied_alert_is_accepted_with_149_and_then_told(void) {
  message it;
  mcptt_incoming *call =
      received(MCPTT_ROLE_CONTROLLING, "INVITE", URGENT, INFO(GROUP_CALL FROM_USER ", 'emergency-ind': true, 'alert-ind': true"));
  CHECK(status_of(call, MCPTT_ANSWER_RINGING) == 180 && status_of(call, MCPTT_ANSWER_PROGRESS) == 183);
  OK(mcptt_incoming_answer(call, MCPTT_ANSWER_FOLLOW_UP, NULL, &it.head, &it.body));
  CHECK(!it.head && !it.body);

  OK(mcptt_incoming_set(call, MCPTT_FACT_DENY_ALERT, NULL));
  OK(mcptt_incoming_answer(call, MCPTT_ANSWER_ACCEPT, NULL, &it.head, &it.body));
  CHECK(mcptt_outgoing_status(it.head) == 200 && strstr(header(&it, "Warning"), "\"149 "));
  SAME(mcptt_outgoing_get(it.head, MCPTT_ITEM_METHOD, 0), NULL);
  release(&it);
  OK(mcptt_incoming_answer(call, MCPTT_ANSWER_FOLLOW_UP, NULL, &it.head, &it.body));
  SAME(mcptt_outgoing_get(it.head, MCPTT_ITEM_METHOD, 0), "INFO");
  SAME(item(it.body, "alert-ind"), "false");
  release(&it);
  mcptt_incoming_free(call);
}

static void an_alert_gets_its_receipt(void) {
  message it;
  mcptt_incoming *alert = received(MCPTT_ROLE_CONTROLLING, "MESSAGE", TAGS, INFO(TO_GROUP FROM_USER ", 'alert-ind': true"));
  OK(mcptt_incoming_answer(alert, MCPTT_ANSWER_FOLLOW_UP, NULL, &it.head, &it.body));
  SAME(item(it.body, "alert-ind-rcvd"), "true");
  release(&it);
  mcptt_incoming_free(alert);
}

static void a_refusal_of_priority_goes_back_to_the_client(void) {
  const char *warning = "Warning: 399 cf.example \"120 user is not affiliated to this group\"\r\n";
  message refusal, back;
  mcptt_incoming *first = received(MCPTT_ROLE_ORIGINATING, "INVITE", URGENT, INFO(GROUP_CALL EMERGENCY));
  mcptt_incoming *focus = received(MCPTT_ROLE_CONTROLLING, "INVITE", URGENT, INFO(GROUP_CALL FROM_USER EMERGENCY));
  OK(mcptt_incoming_answer(focus, MCPTT_ANSWER_REFUSE_PRIORITY, NULL, &refusal.head, &refusal.body));
  uint16_t status = mcptt_outgoing_status(refusal.head);
  OK(mcptt_incoming_relay_response(first, NULL, 0, status, warning, strlen(warning), refusal.body, &back.head, &back.body));
  CHECK(mcptt_outgoing_status(back.head) == 403 && strstr(header(&back, "Warning"), "\"120 "));
  SAME(item(back.body, "emergency-ind"), "false");
  release(&back);
  OK(mcptt_incoming_relay_response(first, NULL, 0, 183, NULL, 0, NULL, &back.head, &back.body));
  CHECK(mcptt_outgoing_status(back.head) == 183);
  release(&back);
  release(&refusal);
  mcptt_incoming_free(first);
  mcptt_incoming_free(focus);
}

static void a_warning_has_its_status_and_names_no_user(void) {
  message it;
  mcptt_incoming *call = received(MCPTT_ROLE_CONTROLLING, "INVITE", TAGS, PRIVATE_CALL(FROM_USER));
  OK(mcptt_incoming_answer(call, MCPTT_ANSWER_WARNING, "103", &it.head, &it.body));
  CHECK(mcptt_outgoing_status(it.head) == 486);
  SAME(header(&it, "Warning"), "399 mcptt.example \"103 maximum simultaneous MCPTT group calls reached\"");
  release(&it);
  OK(mcptt_incoming_answer(call, MCPTT_ANSWER_REDIRECT, CAROL, &it.head, &it.body));
  CHECK(mcptt_outgoing_status(it.head) == 300);
  SAME(item(it.body, "mcptt-request-uri"), CAROL);
  release(&it);
  mcptt_incoming_free(call);

  call = received(MCPTT_ROLE_CLIENT, "INVITE", "", INFO(GROUP_CALL FROM_USER));
  OK(mcptt_incoming_answer(call, MCPTT_ANSWER_WARNING, "110", &it.head, &it.body));
  SAME(header(&it, "Warning"), "399 mcptt \"110 user declined the call invitation\"");
  release(&it);
  mcptt_incoming_free(call);
}

static void an_imminent_peril_is_no_news_to_a_group_in_an_emergency(void) {
  bool has_news;
  mcptt_incoming *call = received(MCPTT_ROLE_CONTROLLING, "INVITE", TAGS, INFO(GROUP_CALL FROM_USER ", 'imminentperil-ind': true"));
  CHECK(mcptt_incoming_state_after(call, &has_news) == MCPTT_PRIORITY_IMMINENT_PERIL && has_news);
  OK(mcptt_incoming_set(call, MCPTT_FACT_GROUP_IN_EMERGENCY, NULL));
  CHECK(mcptt_incoming_state_after(call, &has_news) == MCPTT_PRIORITY_EMERGENCY && !has_news);
  CHECK(mcptt_incoming_state_after(call, NULL) == MCPTT_PRIORITY_EMERGENCY);
  mcptt_incoming_free(call);
}

static bool is_about_an_emergency(mcptt_error *error) {
  mcptt_priority priority = mcptt_error_priority(error);
  mcptt_error_free(error);
  return priority == MCPTT_PRIORITY_EMERGENCY;
}

static void a_fault_on_this_side_keeps_the_priority(void) {
  message it;
  mcptt_buffer *wire;
  mcptt_fan_out *fan_out;
  mcptt_incoming *call = received(MCPTT_ROLE_ORIGINATING, "INVITE", URGENT, INFO(GROUP_CALL EMERGENCY));
  const mcptt_body *body = mcptt_incoming_body(call);
  CHECK(is_about_an_emergency(mcptt_incoming_set(call, MCPTT_FACT_SENT_BY, NULL)));
  CHECK(is_about_an_emergency(mcptt_incoming_answer(call, 0, NULL, &it.head, &it.body)));
  CHECK(is_about_an_emergency(mcptt_incoming_relay_response(call, NULL, 0, 0, NULL, 0, NULL, &it.head, &it.body)));
  CHECK(is_about_an_emergency(mcptt_encode(body, NULL, full, &wire)));
  CHECK(is_about_an_emergency(mcptt_fan_out_new(body, "mc-org", full, &fan_out)));
  OK(mcptt_fan_out_new(body, NULL, full, &fan_out));
  CHECK(is_about_an_emergency(mcptt_fan_out_seal(fan_out, BOB, NULL, &wire)));
  mcptt_fan_out_free(fan_out);
  mcptt_incoming_free(call);
}

void test_answers(void) {
  a_denied_alert_is_accepted_with_149_and_then_told();
  an_alert_gets_its_receipt();
  a_refusal_of_priority_goes_back_to_the_client();
  a_warning_has_its_status_and_names_no_user();
  an_imminent_peril_is_no_news_to_a_group_in_an_emergency();
  a_fault_on_this_side_keeps_the_priority();
}
