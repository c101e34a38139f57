#include "check.h"

int main(void) {
  set_up();
  test_codec();
  test_hops();
  test_bodies();
  test_procedures();
  test_relays();
  test_answers();
  test_uploads();
  test_arguments();
  test_threads();
  return finish();
}
