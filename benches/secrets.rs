//! Whether SAKKE's time tells a fixed secret from random ones: `cargo bench --features simd --bench secrets [SECONDS]`.
//!
//! Valgrind cannot run the vector kernel, so this is the check on its real instructions. A coin picks the class of each
//! run, and Welch's t compares the two classes. The run fails unless the control differs and no other case does.
//! `resolution_us` is the least difference that a case would have shown.

#[path = "support/arithmetic.rs"]
mod arithmetic;

use std::hint::black_box;
use std::time::{Duration, Instant, UNIX_EPOCH};

use mcptt_codec::KeyId;
use mcptt_codec::mikey::{IMessage, Keychain, LabKms, Purpose, Terms};

const USER: &str = "sip:user@mcptt.example";
/// The t beyond which two classes differ.
const THRESHOLD: f64 = 4.5;
const SINCE_EPOCH: Duration = Duration::from_secs(1_792_569_600);

#[derive(Clone, Copy, PartialEq)]
enum Class {
    Fixed,
    Random,
}

impl Class {
    /// Both classes draw, so that they leave the processor in the same state.
    fn secret<const N: usize>(self) -> [u8; N] {
        let mut drawn = [0; N];
        getrandom::fill(&mut drawn).unwrap();
        if self == Self::Fixed { [1; N] } else { drawn }
    }
}

fn keychain(class: Class) -> Keychain {
    let kms = LabKms::from_secrets("kms", &class.secret::<100>(), &class.secret::<31>()).unwrap();
    kms.keychain(USER, UNIX_EPOCH + SINCE_EPOCH).unwrap()
}

fn send(keychain: &Keychain, key: &[u8; 16]) -> IMessage {
    let given = (KeyId::new(0x1000_0001), &key[..]);
    keychain
        .send_given(Purpose::Pck, given, USER, UNIX_EPOCH + SINCE_EPOCH)
        .unwrap()
}

fn receive(keychain: &Keychain, message: &IMessage) {
    black_box(
        keychain
            .receive(message, Purpose::Pck, USER, &Terms::at_any_time())
            .unwrap(),
    );
}

/// The mean of some times, and the square of its standard error.
fn mean_and_variance(times: &[f64]) -> (f64, f64) {
    let count = times.len() as f64;
    let mean = times.iter().sum::<f64>() / count;
    let squares: f64 = times.iter().map(|time| (time - mean).powi(2)).sum();
    (mean, squares / (count - 1.0) / count)
}

/// Whether the time of `run` tells the classes apart. Noise only adds time, so the slower half of all runs is left out.
fn differs<T>(name: &str, budget: Duration, input: impl Fn(Class) -> T, run: impl Fn(&T)) -> bool {
    let start = Instant::now();
    let mut runs = Vec::new();
    while start.elapsed() < budget {
        let class = [Class::Fixed, Class::Random][getrandom::u32().unwrap() as usize % 2];
        let input = input(class);
        let before = Instant::now();
        run(black_box(&input));
        runs.push((before.elapsed(), class));
    }
    runs.sort_by_key(|&(time, _)| time);
    let [(fixed, fixed_variance), (random, random_variance)] =
        [Class::Fixed, Class::Random].map(|wanted| {
            let of_class = runs[..runs.len() / 2]
                .iter()
                .filter(|(_, class)| *class == wanted);
            mean_and_variance(&Vec::from_iter(
                of_class.map(|(time, _)| time.as_secs_f64() * 1e6),
            ))
        });
    let error = (fixed_variance + random_variance).sqrt();
    let t = (fixed - random) / error;
    assert!(t.is_finite(), "{name}: too few runs of one class");
    println!(
        "{name}\t{}\t{fixed:.1}\t{random:.1}\t{:.1}\t{t:.1}",
        runs.len(),
        THRESHOLD * error
    );
    t.abs() > THRESHOLD
}

fn main() {
    let seconds = std::env::args()
        .skip(1)
        .find(|argument| !argument.starts_with('-'));
    let budget = Duration::from_secs(
        seconds.map_or(30, |it| it.parse().expect("whole seconds for each case")),
    );
    let plain = keychain(Class::Random);
    let prepared = plain.clone().prepared();

    println!("arithmetic: {}", arithmetic::name());
    println!("secret\truns\tfixed_us\trandom_us\tresolution_us\tt");
    let control = differs(
        "control: 2% slower if fixed",
        budget,
        Class::secret,
        |key| {
            let start = Instant::now();
            black_box(send(&prepared, key));
            let leaky_end = start + start.elapsed().mul_f64(1.02);
            while *key == [1; 16] && Instant::now() < leaky_end {}
        },
    );
    let sending = |name, keychain| {
        differs(name, budget, Class::secret, |key| {
            drop(black_box(send(keychain, key)))
        })
    };
    let message = |class: Class| send(&prepared, &class.secret());
    let receiver = |class| {
        let keychain = keychain(class);
        let message = send(&keychain, &Class::Random.secret());
        (keychain, message)
    };
    let leaks = [
        sending("key sent", &plain),
        sending("key sent with tables", &prepared),
        differs("key received", budget, message, |message| {
            receive(&prepared, message)
        }),
        // Most of its time goes on making key sets.
        differs(
            "receiver's key",
            4 * budget,
            receiver,
            |(keychain, message)| receive(keychain, message),
        ),
    ];
    assert!(
        control,
        "the machine is too noisy to show a leak; give more seconds"
    );
    assert!(!leaks.contains(&true), "the time depends on a secret");
}
