//! Criterion: the cost per message of each core document under each protection, and of setting up a key.

mod support;

use std::hint::black_box;
use std::time::Duration;

use criterion::{Criterion, criterion_group, criterion_main};
use mcptt_codec::{KeyId, Policy, Protection, Xpk, decode, encode, encode_into};

use support::peer::Peer;

fn documents(criterion: &mut Criterion) {
    let (key, closed) = (Peer::client().key, Policy::default());
    let settings = [
        (
            "clear",
            Protection::none(),
            closed.clone().allow_clear().allow_unsigned(),
        ),
        (
            "encrypted",
            Protection::encrypted_only(&key),
            closed.clone().allow_unsigned(),
        ),
        (
            "signed",
            Protection::signed_only(&key),
            closed.clone().allow_clear(),
        ),
        ("both", Protection::full(&key), closed),
    ];
    for (name, body) in support::core_documents() {
        let mut group = criterion.benchmark_group(name);
        for (setting, protection, policy) in &settings {
            let wire = encode(&body, protection).unwrap();
            let open =
                || decode(wire.content_type(), black_box(wire.bytes()), &key, policy).unwrap();
            assert_eq!(*open(), body);
            group.bench_function(format!("encode/{setting}"), |bencher| {
                bencher.iter(|| encode(black_box(&body), protection).unwrap())
            });
            group.bench_function(format!("decode/{setting}"), |bencher| bencher.iter(open));
        }
    }
}

fn key_set_up(criterion: &mut Criterion) {
    let set_up = || {
        Xpk::new(
            black_box(&[7; 16]),
            KeyId::new(0x2000_0001),
            black_box("sip:dispatcher7@mcptt.example"),
        )
        .unwrap()
    };
    criterion.bench_function("key set-up", |bencher| bencher.iter(set_up));
}

fn reference_message(criterion: &mut Criterion) {
    let (key, body, mut buffer) = (Peer::client().key, support::reference(), Vec::new());
    criterion.bench_function("mcptt-info/encode_into/both", |bencher| {
        bencher.iter(|| {
            buffer.clear();
            encode_into(black_box(&body), &Protection::full(&key), &mut buffer).unwrap()
        });
    });

    // Why the crate has a tokenizer of its own: this is all that a general one would do for a decode.
    let text =
        String::from_utf8(encode(&body, &Protection::full(&key)).unwrap().into_bytes()).unwrap();
    let parts = [
        support::between(&text, "<?xml", "</mcpttinfo>"),
        support::between(&text, "<signatures", "</signatures>"),
    ];
    let tokenize = || {
        parts.map(|xml| {
            xmlparser::Tokenizer::from(black_box(xml))
                .map(Result::unwrap)
                .count()
        })
    };
    criterion.bench_function("mcptt-info/xmlparser alone", |bencher| {
        bencher.iter(tokenize)
    });
}

criterion_group! {
    name = benches;
    config = Criterion::default().warm_up_time(Duration::from_millis(300)).measurement_time(Duration::from_secs(1)).nresamples(5000);
    targets = documents, key_set_up, reference_message
}
criterion_main!(benches);
