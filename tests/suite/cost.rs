//! What would cost too much is refused, and large honest bodies are not. `benches/memory.rs` measures the cost.

use mcptt_codec::ErrorKind::LimitExceeded;
use mcptt_codec::model::ResourceLists;
use mcptt_codec::{Body, Limits, Policy, Protection, decode, encode, open};

use crate::common::*;
use crate::hostile::{
    HOSTILE, Names, SEARCHED, exclusive_parts, namespaces, prefixes, signed_through_transform,
};
use crate::peer::{INFO, MULTIPART, Peer, multipart};

const OVER_BUDGET: &str = "octets of memory for each octet";

#[test]
fn rule_10_a_body_that_would_take_too_much_memory_is_refused() {
    for (name, parts) in HOSTILE {
        let outcome = decode(MULTIPART, &multipart(&parts(1 << 20)), &key(), &relaxed());
        match name {
            "entries" | "different prefixes" | "different namespaces" => drop(outcome.unwrap()),
            "EncryptedData" => drop(outcome.unwrap_err()),
            _ => drop(refused(
                outcome.inspect(|_| panic!("{name} was read")),
                LimitExceeded,
                OVER_BUDGET,
            )),
        }
    }
    refused(
        open(
            MULTIPART,
            &exclusive_parts(&Peer::client(), 1),
            &key(),
            &relaxed(),
        ),
        LimitExceeded,
        OVER_BUDGET,
    );
}

#[test]
fn rule_10_the_search_for_leaks_keeps_within_the_memory_bound() {
    let key = key();
    for (name, parts) in SEARCHED {
        let body = multipart(&parts(256 << 10));
        let heap = allocation_counter::measure(|| {
            mcptt_codec::protect(MULTIPART, &body, &mcptt_codec::Protection::full(&key)).unwrap();
        });
        // The bound's other 16 MB would hide any fault at this size.
        assert!(heap.bytes_max < 25 * body.len() as u64, "{name}: {heap:?}");
    }
}

#[test]
fn rule_10_the_memory_limit_can_be_raised() {
    let (body, mut limits) = (multipart(&HOSTILE[0].1(64 << 10)), Limits::default());
    refused(
        decode(MULTIPART, &body, &key(), &relaxed()),
        LimitExceeded,
        OVER_BUDGET,
    );
    limits.expansion = 1000;
    decode(MULTIPART, &body, &key(), &relaxed().with_limits(limits)).unwrap();
}

/// Asserts that `run` takes no more heap for names that are all different than for the same ones over again.
#[track_caller]
fn assert_names_are_forgotten<T, R>(prepare: impl Fn(&str) -> T, run: impl Fn(&T) -> R) {
    // Removals can leave a hash table to double once more, depending on its random key.
    const SPARE_BLOCKS: u64 = 8;
    const SPARE_OCTETS: u64 = 128 << 10;
    for document in [prefixes, namespaces] {
        let [same, different] = [Names::Same, Names::Different].map(|names| {
            let input = prepare(&document(512 << 10, names));
            allocation_counter::measure(|| drop(run(&input)))
        });
        assert!(
            different.count_total <= same.count_total + SPARE_BLOCKS
                && different.bytes_total <= same.bytes_total + SPARE_OCTETS,
            "{different:?} against {same:?}"
        );
    }
}

#[test]
fn rule_10_the_parser_forgets_names_that_leave_scope() {
    assert_names_are_forgotten(
        |xml| multipart(&[(INFO, xml)]),
        |body| open(MULTIPART, body, &key(), &relaxed()).unwrap(),
    );
}

#[test]
fn rule_10_the_canonicaliser_forgets_names_that_leave_scope() {
    assert_names_are_forgotten(
        |xml| signed_through_transform(&Peer::client(), xml),
        |body| open(MULTIPART, body, &key(), &Policy::default()).unwrap(),
    );
}

#[test]
fn rule_10_the_writer_forgets_names_that_leave_scope() {
    assert_names_are_forgotten(
        |xml| read_clear(xml).unwrap(),
        |body| encode(body, &Protection::none()).unwrap(),
    );
}

#[test]
fn a_list_of_50_000_entries_passes() {
    let body = Body::new().with(ResourceLists::of(
        (0..50_000).map(|number| format!("sip:{number}@x")),
    ));
    let clear = encode(&body, &Protection::none()).unwrap();
    assert!(*read_clear(clear.bytes()).unwrap() == body);
    assert!(*receive_message(protect(clear.bytes()).unwrap()).unwrap() == body);
}

#[test]
fn rule_10_what_is_copied_out_one_by_one_is_counted() {
    let headers = format!("MESSAGE sip:a@x SIP/2.0\r\n{}\r\n", "a:\r\n".repeat(10_000));
    refused(read_clear(headers), LimitExceeded, "10000 lines of headers");
    let uri = list(&format!(
        "<list><entry uri='sip:a@x?{}'/></list>",
        "a&amp;".repeat(256)
    ));
    refused(read_clear(uri), LimitExceeded, "256 headers in a URI");
    let criteria = format!(
        "session-type=adhoc call-participants-criterias={}",
        "a,".repeat(10_001)
    );
    let request = mcptt_codec::procedure::RequestKind::OriginatingInvite;
    refused(
        recognise(request, &criteria, &[]),
        LimitExceeded,
        "10000 criteria",
    );
}

#[cfg(feature = "cli")]
#[test]
fn rule_10_the_commands_json_is_bounded_too() {
    use crate::cli::run;
    let items = vec![r#"{"Configuration":{}}"#; 5000].join(",");
    let json = format!(
        r#"{{"body":{{"parts":[{{"document":{{"location-info":{{"items":[{items}]}}}}}}]}}}}"#
    );
    run("encode", json).fails(1, OVER_BUDGET);
    let long_namespace = HOSTILE
        .iter()
        .find(|(name, _)| *name == "long namespace")
        .unwrap()
        .1(190_000);
    run("decode", &long_namespace[0].1).fails(1, "the JSON would be over the limit");

    let many = info(&"<mcptt-client-id>x</mcptt-client-id>".repeat(40_000));
    assert!(text(&run("inspect -", many).stdout).contains("more items"));
}
