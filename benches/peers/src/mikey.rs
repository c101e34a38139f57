//! Key transport on this crate and on wolfCrypt, in turns: `NAME<TAB>ns<TAB>wolfcrypt_ns<TAB>ratio`, of medians.
//!
//! wolfCrypt does less: it gets the UIDs, and sees no MIKEY. It keeps its key objects, points and tables
//! from call to call, and times itself. `WOLFCRYPT` may name another build of `wolfcrypt.c`.

#[path = "../../support/arithmetic.rs"]
mod arithmetic;
#[path = "../../../tests/support/wolfcrypt.rs"]
mod wolfcrypt;

use std::hint::black_box;
use std::path::PathBuf;
use std::time::{Duration, Instant, UNIX_EPOCH};

use mcptt_codec::mikey::{IMessage, LabKms, Purpose, ReplayGuard, Terms};
use mcptt_codec::procedure::Client;
use mcptt_codec::{Policy, Protection};

use wolfcrypt::{KMS, PERIOD, Wolfcrypt, uid};

const ROUNDS: usize = 200;
const NTP_SECONDS: u32 = 3_976_214_400;
const SERVER: &str = "sip:participating@mcptt.example";

fn median(mut times: Vec<u64>) -> u64 {
    times.sort_unstable();
    times[times.len() / 2]
}

fn timed<T>(work: impl FnOnce() -> T) -> u64 {
    let start = Instant::now();
    black_box(work());
    start.elapsed().as_nanos() as u64
}

fn compare(
    name: &str,
    wolf: &mut Wolfcrypt,
    ours: impl Fn(usize),
    theirs: impl Fn(&mut Wolfcrypt, usize),
) {
    let round = |number| {
        let (our_time, before) = (timed(|| ours(number)), wolf.nanoseconds);
        theirs(wolf, number);
        (our_time, wolf.nanoseconds - before)
    };
    let (our_times, their_times) = (0..ROUNDS).map(round).unzip();
    let [ns, wolfcrypt_ns] = [our_times, their_times].map(median);
    println!(
        "{name}\t{ns}\t{wolfcrypt_ns}\t{:.2}",
        wolfcrypt_ns as f64 / ns as f64
    );
}

pub fn run() {
    eprintln!("arithmetic: {}", arithmetic::name());
    let program = std::env::var_os("WOLFCRYPT")
        .map(PathBuf::from)
        .unwrap_or_else(|| {
            let program = std::env::current_exe().unwrap().with_file_name("wolfcrypt");
            wolfcrypt::build(&program);
            program
        });
    let now = UNIX_EPOCH + Duration::from_secs(u64::from(NTP_SECONDS) - 2_208_988_800);
    let (kms, terms) = (
        LabKms::generate(KMS).unwrap(),
        Terms::at(now, Duration::from_secs(300)),
    );
    let mut wolf = Wolfcrypt::start(&program);
    wolf.load(
        &kms.certificate(now).unwrap(),
        &kms.issue(SERVER, now).unwrap(),
    );
    let plain = kms.keychain(SERVER, now).unwrap();
    let prepared = plain.clone().prepared();

    let users = Vec::from_iter((0..ROUNDS).map(|number| format!("sip:user{number}@mcptt.example")));
    let clients = Vec::from_iter(users.iter().map(|user| kms.keychain(user, now).unwrap()));
    let uploads = Vec::from_iter(
        clients
            .iter()
            .map(|client| client.send(Purpose::CskUpload, SERVER, now).unwrap()),
    );
    compare(
        "accept",
        &mut wolf,
        |number| {
            let (sent, message) = &uploads[number];
            let received =
                prepared.receive_upload(&IMessage::parse(message.as_bytes()).unwrap(), &terms);
            assert_eq!(received.unwrap().expose(), sent.expose());
        },
        |wolf, number| {
            let ((sent, message), signer) = (
                &uploads[number],
                uid(&users[number], u64::from(NTP_SECONDS) / PERIOD),
            );
            assert_eq!(
                wolf.open(message.as_bytes(), &signer).unwrap(),
                sent.expose()
            );
        },
    );
    for (name, keychain, stride) in [("upload-first", &plain, 1), ("upload-again", &prepared, 0)] {
        compare(
            name,
            &mut wolf,
            |number| {
                drop(
                    keychain
                        .send(Purpose::CskUpload, &users[number * stride], now)
                        .unwrap(),
                )
            },
            |wolf, number| {
                drop(wolf.upload(
                    &[number as u8; 16],
                    [SERVER, &users[number * stride]],
                    NTP_SECONDS,
                ))
            },
        );
    }

    let (guard, policy) = (ReplayGuard::new(100_000), Policy::default());
    let guarded = terms.guarded_by(&guard);
    let register = |client: &mcptt_codec::mikey::Keychain| {
        let request = Client::new(client.identity(), "urn:uuid:6f1c")
            .unwrap()
            .authorisation("t".repeat(800));
        let (csk, request) = client.register(request, SERVER, now).unwrap();
        let (headers, bytes) = request.encode(&Protection::full(&csk)).unwrap();
        let content_type = headers.content_type();
        timed(|| {
            prepared
                .accept(content_type, &bytes, &guarded, &policy)
                .unwrap()
        })
    };
    let seconds = median(clients.iter().map(register).collect()) / 10_000;
    let preparing = median(
        (0..20)
            .map(|_| timed(|| plain.clone().prepared()))
            .collect(),
    );
    eprintln!(
        "100,000 whole requests would take {seconds} s; preparing a key set takes {} ms",
        preparing / 1_000_000
    );
}
