//! The Tate-Lichtenbaum pairing (RFC 6508 section 3.2), and the group PF_p of its values.

use crypto_bigint::{Choice, U1024};
use zeroize::{DefaultIsZeroes, Zeroize, Zeroizing};

use super::curve::{Affine, Jacobian, Step};
use super::field::{self, Field};
use super::integers::{Fp, Fq};
use super::multiples::Group;

/// a + ib, up to a factor in F_p. Its affine form is the one number b / a.
#[derive(Clone, Copy)]
pub(super) struct Value<F> {
    a: F,
    b: F,
}

impl<F: Field> Group for Value<F> {
    type Affine = F;

    const IDENTITY: Self = Self {
        a: F::ONE,
        b: F::ZERO,
    };

    fn from_affine(ratio: &F) -> Self {
        Self {
            a: F::ONE,
            b: *ratio,
        }
    }

    fn double(&self) -> Self {
        let [a, ab] = F::products([(&(self.a + self.b), &(self.a - self.b)), (&self.a, &self.b)]);
        Self { a, b: ab.double() }
    }

    fn add(&self, ratio: &F) -> Self {
        let [a_ratio, b_ratio] = F::products([(&self.a, ratio), (&self.b, ratio)]);
        Self {
            a: self.a - b_ratio,
            b: self.b + a_ratio,
        }
    }

    fn to_affine_all(values: &[Self]) -> Option<Vec<F>> {
        let inverses = field::invert_all(&Vec::from_iter(values.iter().map(|value| value.a)))?;
        let pairs = values.iter().zip(inverses.iter());
        Some(
            pairs
                .map(|(value, inverse)| value.b.times(inverse))
                .collect(),
        )
    }

    fn to_affine(&self) -> Option<F> {
        Some(self.b.times(&self.a.invert()?))
    }

    fn assign_if(&mut self, other: &Self, choice: Choice) {
        self.a.assign_if(&other.a, choice);
        self.b.assign_if(&other.b, choice);
    }

    fn pick(row: &[F], choices: &[Choice]) -> F {
        F::pick(row.iter().zip(choices.iter().copied()))
    }

    fn negate_if(ratio: &mut F, choice: Choice) {
        ratio.assign_if(&-*ratio, choice);
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Operation {
    Double,
    Add,
    Subtract,
}

/// The way from a point to q − 1 times that point, by the non-adjacent form of q − 1.
///
/// The RFC goes by its bits, with half as many additions again. The two differ by vertical lines,
/// whose values lie in F_p and so do not count.
fn miller_loop() -> Vec<Operation> {
    let mut rest = Fq::MODULUS.wrapping_sub(&U1024::ONE);
    let mut backwards = Vec::new();
    while rest != U1024::ONE {
        let (operation, before) = match (rest.bit_vartime(1), rest.bit_vartime(0)) {
            (_, false) => (Operation::Double, rest.shr_vartime(1)),
            (false, true) => (Operation::Add, rest.wrapping_sub(&U1024::ONE)),
            (true, true) => (Operation::Subtract, rest.wrapping_add(&U1024::ONE)),
        };
        backwards.push(operation);
        rest = before;
    }
    backwards.reverse();
    backwards
}

/// A tangent or chord. At the point (x, y) its value is slope·x + offset + iy.
#[derive(Clone, Copy, Default)]
struct Line<F> {
    slope: F,
    offset: F,
}

impl<F: Field> DefaultIsZeroes for Line<F> {}

/// All that the pairing needs of its first point: the lines of Miller's loop.
///
/// That point is the receiver's key. A received point is only put into the lines, and never
/// steers the loop.
pub(super) struct Lines<F: Field> {
    operations: Vec<Operation>,
    lines: Vec<Line<F>>,
    /// Whether the point's order is q. If not, the lines mean nothing.
    pub(super) has_order_q: Choice,
}

impl<F: Field> Lines<F> {
    /// `None` if the loop meets infinity, which it does for no point of order q.
    pub(super) fn of(point: &Affine<F>) -> Option<Self> {
        let operations = miller_loop();
        let negated = Zeroizing::new(point.negated());
        let mut steps = Zeroizing::new(Vec::<Step<F>>::with_capacity(operations.len()));
        let mut current = Jacobian::from_affine(point);
        for operation in &operations {
            let step = match operation {
                Operation::Double => current.tangent(),
                Operation::Add => current.chord(point),
                Operation::Subtract => current.chord(&negated),
            };
            current = step.point;
            steps.push(step);
        }

        let zs = Zeroizing::new(Vec::from_iter(steps.iter().map(|step| step.point.z)));
        let z_inverses = field::invert_all(&zs)?;
        let line = |(step, z_inverse): (&Step<F>, &F)| {
            let slope = step.rise.times(z_inverse);
            // The line passes through the mirror image of the step's result.
            let result = step.point.divided(z_inverse);
            Line {
                slope,
                offset: slope.times(&result.x) + result.y,
            }
        };
        let lines = steps.iter().zip(z_inverses.iter()).map(line).collect();
        Some(Self {
            operations,
            lines,
            has_order_q: current.equals(&negated),
        })
    }

    /// The pairing with `other`, as the number b / a. The group is written by sums, so `double` squares.
    pub(super) fn pair_with(&self, other: &Affine<F>) -> Option<Fp> {
        // Each line's value is divided by iy, to the form 1 + it. The final power removes every i.
        let over_minus_y = -other.y.invert()?;
        let x_over_minus_y = other.x.times(&over_minus_y);
        let mut value = Value::IDENTITY;
        for (operation, line) in self.operations.iter().zip(&self.lines) {
            if *operation == Operation::Double {
                value = value.double();
            }
            let [from_slope, from_offset] = F::products([
                (&line.slope, &x_over_minus_y),
                (&line.offset, &over_minus_y),
            ]);
            value = value.add(&(from_slope + from_offset));
        }
        // That power is (p + 1) / q, which is 4.
        Some(value.double().double().to_affine()?.reduced())
    }
}

impl<F: Field> Drop for Lines<F> {
    fn drop(&mut self) {
        self.lines.zeroize();
    }
}
